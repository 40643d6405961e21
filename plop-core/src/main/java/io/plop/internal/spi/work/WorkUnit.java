package io.plop.internal.spi.work;

import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.engine.Engine;
import io.plop.internal.engine.PlopLogger;
import io.plop.internal.event.ClosingEvent;
import io.plop.internal.event.EscapedFailure;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.pipeline.scope.Annotations;
import io.plop.internal.pipeline.scope.RequestRules.Log;
import io.plop.internal.pipeline.scope.Sampling;
import io.plop.internal.pipeline.scope.ScopeBuffer;
import io.plop.internal.pipeline.scope.ScopeOptions;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * One request or one run of a job, from its start to its closing event. It keeps its id and its MDC for the threads that
 * go on with the work or end it, so any thread may call any method.
 */
public final class WorkUnit {
    /** The logger of a job's closing event. */
    public static final String JOBS = "io.plop.jobs";

    private static final String ID_KEY = "requestId";
    private static final Pattern PLAIN_ID = Pattern.compile("[A-Za-z0-9._:-]{1,64}");

    private final Engine engine;
    private final ScopeOptions options;
    private final boolean logged;
    private final String logger;
    private final ScopeBuffer held;
    private final LongSupplier nanoTime;
    private final long started;
    private final boolean hasCallersId;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile String id;
    private volatile ThreadContext context;

    /** Null until the MDC is adopted. It also has what a tracing agent adds to events, which is no thread's to carry. */
    private volatile String @Nullable [] adoptedMdc;

    WorkUnit(Engine engine, LongSupplier nanoTime, String logger, @Nullable String callersId, ThreadContext outer) {
        this.engine = engine;
        this.options = engine.pipeline().scopeOptions();
        this.logged = options.requestLog() != Log.NONE;
        this.logger = logger;
        this.held = new ScopeBuffer(
                options.sampling() == null ? null : engine.sampled(),
                hasClosingEvent() ? new Annotations(engine.pipeline().renderers(), engine.status()) : null,
                logger.equals(JOBS));
        this.nanoTime = nanoTime;
        this.started = nanoTime.getAsLong();
        this.hasCallersId = callersId != null && PLAIN_ID.matcher(callersId).matches();
        this.id = callersId != null && hasCallersId ? callersId : newId();
        this.context = new ThreadContext(withId(outer.mdc()), outer.ndc(), Scopes.plus(outer.scopes(), held));
    }

    /** Those of the configuration that runs now. */
    public static RequestOptions options() {
        return RequestOptions.of(Bootstrap.engine().pipeline().scopeOptions());
    }

    /**
     * Starts the clock. No thread is inside the unit yet.
     *
     * @param logger that of the closing event
     * @param callersId is used if it is short and plain
     * @param outer the context in which the work begins
     */
    public static WorkUnit open(String logger, @Nullable String callersId, ThreadContext outer) {
        return new WorkUnit(Bootstrap.engine(), System::nanoTime, logger, callersId, outer);
    }

    /** It starts with a letter, as sixteen digits might be masked as a card's number. */
    private static String newId() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return HexFormat.of().toHexDigits(random.nextLong(0xA, 0x10) << 60 | random.nextLong() >>> 4);
    }

    public String id() {
        return id;
    }

    /** What a thread installs to be inside the unit. */
    public ThreadContext context() {
        return context;
    }

    /**
     * Makes the calling thread's MDC the unit's. The first call belongs inside the work's span, if it has one: the trace id
     * then decides the sampling, and replaces an id that is not the caller's.
     */
    public void adoptMdc() {
        if (adoptedMdc == null) {
            String inMdc = MDC.get(ID_KEY);
            boolean isApplications = inMdc != null && !inMdc.equals(id);
            String traceId = traceIdIn(Mdc.forEvent());
            sampleBy(traceId == null ? id : traceId);
            if (traceId != null && !hasCallersId) {
                id = traceId;
            }
            if (!logged) {
                held.setUnloggedId(engine.pipeline().renderers().masker().text(id));
            } else if (!isApplications && !id.equals(inMdc)) {
                MDC.put(ID_KEY, id);
            }
        }
        context = new ThreadContext(withId(Mdc.ofThread()), context.ndc(), context.scopes());
        adoptedMdc = withId(Mdc.forEvent());
    }

    /** Micrometer Tracing and OpenTelemetry's agent each have a key of their own. */
    private static @Nullable String traceIdIn(String[] mdc) {
        String micrometers = Mdc.valueOf(mdc, "traceId");
        String traceId = micrometers == null ? Mdc.valueOf(mdc, "trace_id") : micrometers;
        return traceId != null && PLAIN_ID.matcher(traceId).matches() ? traceId : null;
    }

    private void sampleBy(String key) {
        Sampling sampling = options.sampling();
        if (sampling != null && sampling.chooses(key)) {
            held.keep();
        }
    }

    /** An id that the application has put there itself stays. */
    private String[] withId(String[] mdc) {
        if (!logged || Mdc.valueOf(mdc, ID_KEY) != null) {
            return mdc;
        }
        String[] grown = Arrays.copyOf(mdc, mdc.length + 2);
        grown[mdc.length] = ID_KEY;
        grown[mdc.length + 1] = id;
        return grown;
    }

    private String[] closingMdc() {
        String[] adopted = adoptedMdc;
        return adopted == null ? context.mdc() : adopted;
    }

    /** Writes the held events now, and lets later ones through. */
    public void fail() {
        held.release();
    }

    /** Says that the container may log the failure next, on this thread. The closing event has it, if that is to come. */
    public void escapes(Throwable failure) {
        boolean isToCome = logged
                ? engine.logger(logger).isErrorEnabled()
                : options.closesForOneAppender()
                        && Level.ERROR.isAtLeast(engine.pipeline().levelOf(logger));
        if (isToCome && !isClosed()) {
            EscapedFailure.set(failure, logged ? closingMdc() : new String[0]);
        }
    }

    /** Whether it ends in an event, at least if it fails. */
    public boolean hasClosingEvent() {
        return logged || options.closesForOneAppender();
    }

    public boolean isClosed() {
        return closed.get();
    }

    /**
     * Ends the unit, the first time. Its closing event has the unit's MDC, whichever thread calls this.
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
        ThreadContext own = new ThreadContext(closingMdc(), context.ndc(), context.scopes()).enter();
        try {
            if (level != Level.INFO) {
                held.release(level);
            } else if (adoptedMdc == null) {
                sampleBy(id);
            }
            if (level == Level.INFO ? options.requestLog() == Log.ALL && !excluded : hasClosingEvent()) {
                write(ending.get(), level, nanos);
            }
        } finally {
            own.install();
            held.finish();
        }
    }

    private void write(Ending ending, Level level, long nanos) {
        Map<String, @Nullable Object> pairs = ending.pairs();
        pairs.put("event.duration", nanos);
        pairs.putIfAbsent("event.outcome", level == Level.ERROR ? "failure" : "success");
        Annotations annotations = held.annotations();
        if (annotations != null) {
            annotations.moveTo(pairs);
        }
        PlopLogger log = engine.logger(logger);
        ClosingEvent event = new ClosingEvent(
                org.slf4j.event.Level.valueOf(level.name()),
                log,
                pairs,
                ending.secret(),
                engine.pipeline().renderers());
        event.setMessage("{} in {} ms");
        event.addArguments(ending.summary(), TimeUnit.NANOSECONDS.toMillis(nanos));
        event.setThrowable(ending.cause());
        log.log(event);
    }
}
