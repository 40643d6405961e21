package io.plop.internal.spi.work;

import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.engine.Engine;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.scope.Annotations;
import io.plop.internal.pipeline.scope.RequestRules.Log;
import io.plop.internal.pipeline.scope.Sampling;
import io.plop.internal.pipeline.scope.ScopeBuffer;
import io.plop.internal.pipeline.scope.ScopeOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.spi.LoggingEventBuilder;

/** One request or one run of a job, from its start to its closing event. Any thread may call any method. */
public final class WorkUnit {
    private final Engine engine;
    private final ScopeOptions options;
    private final ScopeBuffer held;
    private final LongSupplier nanoTime;
    private final long started;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean hasId;

    WorkUnit(Engine engine, LongSupplier nanoTime) {
        Pipeline pipeline = engine.pipeline();
        this.engine = engine;
        this.options = pipeline.debugging();
        this.held = new ScopeBuffer(
                options.sampling() == null ? null : engine.sampled(),
                options.requestLog() == Log.NONE ? null : new Annotations(pipeline.renderers(), engine.status()));
        this.nanoTime = nanoTime;
        this.started = nanoTime.getAsLong();
    }

    /** Those of the configuration that runs now. */
    public static RequestOptions options() {
        return RequestOptions.of(Bootstrap.engine().pipeline().debugging());
    }

    /** Starts the clock. No thread is inside the unit yet. */
    public static WorkUnit open() {
        return new WorkUnit(Bootstrap.engine(), System::nanoTime);
    }

    /** Lets sampling choose by the trace id, or else the unit's own. A unit that never gets one is kept. */
    public void sampleBy(String id) {
        Sampling sampling = options.sampling();
        hasId = true;
        if (sampling != null && sampling.chooses(id)) {
            held.keep();
        }
    }

    /** Makes the calling thread's events the unit's, until it has left as often as it has entered. */
    public void enter() {
        held.enter();
    }

    public void leave() {
        held.leave();
    }

    /** What stands for the unit among the scopes of a thread's context. */
    public Object scope() {
        return held;
    }

    /** Writes the held events now, and lets later ones through. */
    public void fail() {
        held.release();
    }

    /**
     * Ends the unit, the first time. Its closing event is logged on the calling thread, with that thread's MDC.
     *
     * @param excluded whether it gets no event if it went well
     * @param ending is asked only if there is to be an event
     */
    public void close(boolean failed, boolean excluded, Supplier<Ending> ending) {
        if (!closed.compareAndSet(false, true)) {
            return;
        }
        long nanos = nanoTime.getAsLong() - started;
        Duration slow = options.requests().slow();
        Level level = failed ? Level.ERROR : slow != null && nanos > slow.toNanos() ? Level.WARN : Level.INFO;
        Log log = options.requestLog();
        held.enter();
        try {
            if (level != Level.INFO) {
                held.release(level);
            } else if (!hasId) {
                held.keep();
            }
            if (level == Level.INFO ? log == Log.ALL && !excluded : log != Log.NONE) {
                write(ending.get(), level, nanos);
            }
        } finally {
            held.leave();
            held.finish();
        }
    }

    private void write(Ending ending, Level level, long nanos) {
        Map<String, Object> pairs = new LinkedHashMap<>(ending.pairs());
        pairs.put("event.duration", nanos);
        pairs.putIfAbsent("event.outcome", level == Level.ERROR ? "failure" : "success");
        Annotations annotations = held.annotations();
        if (annotations != null) {
            annotations.moveTo(pairs);
        }
        Logger logger = engine.logger(ending.logger());
        LoggingEventBuilder event = logger.atLevel(org.slf4j.event.Level.valueOf(level.name()));
        for (Map.Entry<String, Object> pair : pairs.entrySet()) {
            event = event.addKeyValue(pair.getKey(), pair.getValue());
        }
        event.setCause(ending.cause()).log("{} in {} ms", ending.summary(), TimeUnit.NANOSECONDS.toMillis(nanos));
    }
}
