package io.plop.internal.spi.remote;

import io.plop.BatchAppender;
import io.plop.DeliveryException;
import io.plop.internal.spi.host.RemoteHost;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** The one sorting of what an appender behind a queue throws, as {@link BatchAppender#send} describes it. */
public final class Failures {
    /** Servers lock an account after a few refused logins, so not even a flush repeats one sooner. */
    public static final Duration AFTER_REFUSED_LOGIN = Duration.ofSeconds(15);

    private static final int MOST_CAUSES = 6;

    /** What is at fault. The first three are those of a {@link DeliveryException}. */
    public enum Kind {
        TEMPORARY,
        REJECTED,
        MISCONFIGURED,
        /** The application has yet to make the bean that the appender sends through. */
        NOT_READY,
        /** It may be the destination or an event, and Plop has to find out which. */
        UNEXPLAINED
    }

    private Failures() {}

    public static Kind kindOf(Throwable failure) {
        Throwable thrown = unwrap(failure);
        if (thrown instanceof DeliveryException sorted) {
            return Kind.valueOf(sorted.kind().name());
        } else if (thrown instanceof RemoteHost.NotReady) {
            return Kind.NOT_READY;
        }
        return thrown instanceof IOException ? Kind.TEMPORARY : Kind.UNEXPLAINED;
    }

    /** An {@link UncheckedIOException} stands for its cause. */
    public static Throwable unwrap(Throwable failure) {
        return failure instanceof UncheckedIOException unchecked
                ? Objects.requireNonNull(unchecked.getCause())
                : failure;
    }

    public static boolean isRejection(Throwable failure) {
        return kindOf(failure) == Kind.REJECTED;
    }

    /** Whether no event can be the cause, so that all are kept. */
    public static boolean blamesDestination(Throwable failure) {
        Kind kind = kindOf(failure);
        return kind != Kind.REJECTED && kind != Kind.UNEXPLAINED;
    }

    /** A temporary failure after which the batch is made smaller. */
    public static DeliveryException timeout(String message) {
        return new DeliveryException(DeliveryException.Kind.TEMPORARY, message, new TimeoutException(message));
    }

    /** Each client has a class of its own for this, and nearly all name it so. */
    public static boolean isTimeout(Throwable failure) {
        return causes(failure).stream()
                .anyMatch(cause -> cause instanceof InterruptedIOException
                        || cause.getClass().getName().endsWith("TimeoutException"));
    }

    /** The failure and then its nearest causes. Clients wrap what went wrong, and often more than once. */
    public static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .toList();
    }
}
