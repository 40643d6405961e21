package io.plop.internal.spi.status;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What became of the events for one appender name. It outlives configurations, so its counts only grow. */
public final class AppenderCounters {
    private final LongAdder written = new LongAdder();
    private final LongAdder dropped = new LongAdder();
    private final LongAdder ignored = new LongAdder();
    private final LongAdder diverted = new LongAdder();
    private final LongAdder failed = new LongAdder();
    private volatile @Nullable String failure;

    public void addWritten(long events) {
        written.add(events);
        if (failure != null) {
            failure = null;
        }
    }

    public void addDropped(long events) {
        dropped.add(events);
    }

    public void addIgnored() {
        ignored.increment();
    }

    public void addDiverted(long events) {
        diverted.add(events);
    }

    public void addFailed(long events, Throwable cause) {
        failed.add(events);
        failure = Status.describe(cause);
    }

    /** Holds until an event is written. */
    public void setFailure(String why) {
        failure = why;
    }

    public void clearFailure() {
        failure = null;
    }

    public long written() {
        return written.sum();
    }

    /** Events that a delivery logged itself, and that would have fed it. */
    public long ignored() {
        return ignored.sum();
    }

    /** Events that went to the default file because their MDC value could not have one. */
    public long diverted() {
        return diverted.sum();
    }

    /** Events for which there was no room or no time left. */
    public long dropped() {
        return dropped.sum();
    }

    /** Events for which the appender threw. */
    public long failed() {
        return failed.sum();
    }

    /** Why the appender is failing; empty if it is not. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Each count under the name by which it is published. */
    public Map<String, LongSupplier> byName() {
        Map<String, LongSupplier> all = new LinkedHashMap<>();
        all.put("written", this::written);
        all.put("dropped", this::dropped);
        all.put("failed", this::failed);
        all.put("ignored", this::ignored);
        all.put("diverted", this::diverted);
        return all;
    }
}
