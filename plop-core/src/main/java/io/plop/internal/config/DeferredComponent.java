package io.plop.internal.config;

import org.jspecify.annotations.Nullable;

/** A component that is not ready when it is configured. An appender made of one holds its events until released. */
public interface DeferredComponent {

    boolean isReady();

    /** The component that this one stands in for, if it does and that is there. */
    default @Nullable Object target() {
        return null;
    }
}
