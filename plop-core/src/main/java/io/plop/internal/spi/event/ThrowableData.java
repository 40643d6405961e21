package io.plop.internal.spi.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is printed of a throwable, without its secrets. */
public interface ThrowableData {
    /** The name of its class. */
    String type();

    @Nullable
    String message();

    StackTraceElement[] frames();

    /** This one, and then each cause. */
    List<? extends ThrowableData> chain();
}
