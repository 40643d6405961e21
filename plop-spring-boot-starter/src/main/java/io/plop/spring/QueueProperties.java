package io.plop.spring;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The keys of an appender's queue. */
public final class QueueProperties {

    /** Size of the queue in bytes. 4MB by default. */
    private @Nullable String size;

    /** What a call does when the queue is full: block while the destination makes progress, or drop. block by default. */
    private @Nullable String overflow;

    /** Time within which the destination must free room for calls to go on waiting. 1s by default. */
    private @Nullable Duration maxWait;

    /** How long a flush or shutdown waits for the queue. 10s by default. */
    private @Nullable Duration drainTimeout;

    /** Whether the events for an appender of your own have their caller. False by default. */
    private @Nullable Boolean includeCaller;

    public @Nullable String getSize() {
        return size;
    }

    public void setSize(@Nullable String size) {
        this.size = size;
    }

    public @Nullable String getOverflow() {
        return overflow;
    }

    public void setOverflow(@Nullable String overflow) {
        this.overflow = overflow;
    }

    public @Nullable Duration getMaxWait() {
        return maxWait;
    }

    public void setMaxWait(@Nullable Duration maxWait) {
        this.maxWait = maxWait;
    }

    public @Nullable Duration getDrainTimeout() {
        return drainTimeout;
    }

    public void setDrainTimeout(@Nullable Duration drainTimeout) {
        this.drainTimeout = drainTimeout;
    }

    public @Nullable Boolean getIncludeCaller() {
        return includeCaller;
    }

    public void setIncludeCaller(@Nullable Boolean includeCaller) {
        this.includeCaller = includeCaller;
    }
}
