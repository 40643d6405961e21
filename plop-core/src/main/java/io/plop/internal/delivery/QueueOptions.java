package io.plop.internal.delivery;

import java.time.Duration;

/**
 * The options of an appender that has a queue.
 *
 * @param maxWait the time within which the destination must free room for callers to go on waiting
 * @param drainTimeout how long a flush or close waits for the destination
 */
public record QueueOptions(int size, Duration maxWait, Duration drainTimeout, boolean fsync) {
    public static final QueueOptions DEFAULT =
            new QueueOptions(4 << 20, Duration.ofSeconds(1), Duration.ofSeconds(10), false);
}
