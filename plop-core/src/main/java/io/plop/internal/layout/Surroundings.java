package io.plop.internal.layout;

import org.jspecify.annotations.Nullable;

/** What a layout can learn about the application around it. A framework overrides what it knows better. */
public interface Surroundings {
    Surroundings PLAIN = new Surroundings() {};

    default @Nullable String property(String name) {
        return System.getProperty(name);
    }

    /** Whether {@code %clr} colours its text on the console. It is asked for every event. */
    default boolean wantsColors() {
        return false;
    }
}
