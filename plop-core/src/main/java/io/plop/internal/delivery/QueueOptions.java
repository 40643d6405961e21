package io.plop.internal.delivery;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The options of an appender that has a queue.
 *
 * @param journal null for a queue in memory
 * @param maxWait how long a caller waits for room
 * @param drainTimeout how long a flush or close waits for the destination
 */
public record QueueOptions(@Nullable Path journal, int size, Duration maxWait, Duration drainTimeout, boolean fsync) {
    public static final QueueOptions DEFAULT =
            new QueueOptions(null, 4 << 20, Duration.ofSeconds(1), Duration.ofSeconds(10), false);

    public QueueOptions withJournal(Path other) {
        return new QueueOptions(other, size, maxWait, drainTimeout, fsync);
    }
}
