package io.plop.internal.layout;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a layout can learn about the application around it. A framework overrides what it knows better. */
public interface Surroundings {
    Surroundings PLAIN = new Surroundings() {};

    default @Nullable String property(String name) {
        return System.getProperty(name);
    }

    /** Empty if unknown. */
    default String applicationName() {
        return "";
    }

    /** Empty if unknown. */
    default String applicationVersion() {
        return "";
    }

    /** Whether {@code %clr} colours its text on the console. It is asked for every event. */
    default boolean wantsColors() {
        return false;
    }

    /** That part of the web request which this thread is serving; empty if there is none. */
    default Map<String, ?> request(RequestPart part) {
        return Map.of();
    }

    /** What prints stack traces inside JSON in Plop's place. */
    default Optional<Function<Throwable, String>> jsonTracePrinter() {
        return Optional.empty();
    }
}
