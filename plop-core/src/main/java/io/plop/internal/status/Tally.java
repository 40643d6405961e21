package io.plop.internal.status;

import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What became of the events for one appender name. It outlives configurations, so its counts only grow. */
public final class Tally {
    private final LongAdder written = new LongAdder();
    private final LongAdder dropped = new LongAdder();
    private final LongAdder failed = new LongAdder();
    private volatile @Nullable String failure;

    public void addWritten() {
        written.increment();
        if (failure != null) {
            failure = null;
        }
    }

    public void addDropped() {
        dropped.increment();
    }

    public void addFailed(Throwable cause) {
        failed.increment();
        failure = Status.describe(cause);
    }

    public long written() {
        return written.sum();
    }

    /** Events that were let go on purpose: a full buffer, or an appender's own logging. */
    public long dropped() {
        return dropped.sum();
    }

    /** Events for which the appender threw. */
    public long failed() {
        return failed.sum();
    }

    /** Why the latest event failed; empty if it did not. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }
}
