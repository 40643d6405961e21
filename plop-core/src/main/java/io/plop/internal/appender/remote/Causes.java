package io.plop.internal.appender.remote;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Clients wrap what went wrong, and often more than once. */
public final class Causes {
    private static final int MOST = 6;

    private Causes() {}

    /** The failure and then its nearest causes. */
    public static List<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST)
                .toList();
    }
}
