package io.plop.connectors.internal.kafka;

import io.plop.internal.spi.remote.Failures;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidRequiredAcksException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedCompressionTypeException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/** Whose fault the producer's errors are. */
final class KafkaErrors {
    private KafkaErrors() {}

    static boolean blamesRecord(@Nullable Throwable failure) {
        return failure instanceof RecordTooLargeException
                || failure instanceof InvalidRecordException
                || failure instanceof InvalidTimestampException;
    }

    /** The sound records of a batch that has an invalid one fail with nothing more exact than this. */
    static boolean blamesNeighbour(@Nullable Throwable failure) {
        return failure != null && failure.getClass() == KafkaException.class && failure.getCause() == null;
    }

    /** A topic that does not exist is the cause of a timeout. */
    static boolean blamesSetUp(Throwable failure) {
        return Failures.causes(failure).stream()
                .anyMatch(cause -> cause instanceof AuthenticationException
                        || cause instanceof AuthorizationException
                        || cause instanceof InvalidTopicException
                        || cause instanceof InvalidRequiredAcksException
                        || cause instanceof UnsupportedVersionException
                        || cause instanceof UnsupportedCompressionTypeException
                        || (cause != failure && cause instanceof UnknownTopicOrPartitionException));
    }
}
