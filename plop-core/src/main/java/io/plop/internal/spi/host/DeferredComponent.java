package io.plop.internal.spi.host;

import org.jspecify.annotations.Nullable;

/** A component that is not ready when it is configured. An appender that uses one buffers its events until the application has started. */
public interface DeferredComponent {

    boolean isReady();

    /** The bean that this component delegates to; null if it has none, or none yet. */
    default @Nullable Object target() {
        return null;
    }
}
