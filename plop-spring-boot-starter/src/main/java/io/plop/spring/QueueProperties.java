package io.plop.spring;

import java.time.Duration;

/**
 * The keys of an appender's queue.
 *
 * @param size Size of the queue in bytes. 4MB by default.
 * @param overflow What a call does when the queue is full: block while the destination makes progress, or drop. block
 *     by default.
 * @param maxWait Time within which the destination must free room for calls to go on waiting. 1s by default.
 * @param drainTimeout How long a flush or shutdown waits for the queue. 10s by default.
 * @param includeCaller Whether the events for an appender of your own have their caller. False by default.
 */
public record QueueProperties(
        String size, String overflow, Duration maxWait, Duration drainTimeout, Boolean includeCaller) {}
