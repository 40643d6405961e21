package io.plop.internal.spi.host;

import io.plop.Layout;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a layout can ask of the application's framework. */
public interface LayoutHost {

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

    /** One of Boot's JSON formats, as the application has customized those. */
    default Layout customizedJson(Layout json) {
        return json;
    }

    /** What prints stack traces inside JSON in Plop's place. */
    default Optional<Function<Throwable, String>> jsonTracePrinter() {
        return Optional.empty();
    }

    /** What a pattern can print of the web request in progress. */
    enum RequestPart {
        PARAMETERS,
        COOKIES,
        SESSION,
        /** One entry, under the key {@code id}. */
        SESSION_ID,
        /** CGI variables such as {@code REMOTE_ADDR}. */
        SERVER
    }
}
