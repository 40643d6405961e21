package io.plop.internal.spi.event;

import org.jspecify.annotations.Nullable;

/** Stands for a throwable of which only the text and the frames were kept, and prints as that one did. */
public final class RecordedThrowable extends Throwable {
    private static final long serialVersionUID = 1L;

    private final String type;
    private final String headline;

    public RecordedThrowable(String type, @Nullable String message, String headline, StackTraceElement[] frames) {
        super(message);
        this.type = type;
        this.headline = headline;
        setStackTrace(frames);
    }

    /** The name of the original's class. */
    public String type() {
        return type;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It touches nothing.
    public Throwable fillInStackTrace() {
        return this;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // It is the original's, class name included.
    public String toString() {
        return headline;
    }
}
