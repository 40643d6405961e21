package io.plop.internal.spi.work;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.event.EscapedFailure;
import io.plop.internal.event.WithheldText;
import io.plop.internal.event.context.Mdc;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** A {@link WorkUnit} with its id and its MDC, which it keeps for the threads that go on with the work or end it. */
public final class WorkContext {
    private static final String ID_KEY = "requestId";
    private static final Pattern PLAIN_ID = Pattern.compile("[A-Za-z0-9._:-]{1,64}");

    private final WorkUnit unit = WorkUnit.open();
    private final String logger;
    private final boolean logged;
    private final boolean hasCallersId;
    private volatile String id;
    private volatile ThreadContext context;
    private volatile @Nullable String withheld;

    /** Null until the MDC is adopted. It also has what a tracing agent adds to events, which is no thread's to carry. */
    private volatile String @Nullable [] closingMdc;

    /**
     * @param logger that of the closing event
     * @param callersId is used if it is short and plain
     * @param outer the context in which the work begins
     */
    public WorkContext(String logger, RequestOptions options, @Nullable String callersId, ThreadContext outer) {
        this.logger = logger;
        this.logged = options.logged();
        this.hasCallersId = callersId != null && PLAIN_ID.matcher(callersId).matches();
        this.id = callersId != null && hasCallersId ? callersId : newId();
        this.context = new ThreadContext(withId(outer.mdc()), outer.ndc(), outer.scopes()).inside(unit.scope());
    }

    /** It starts with a letter, as sixteen digits might be masked as a card's number. */
    private static String newId() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return HexFormat.of().toHexDigits(random.nextLong(0xA, 0x10) << 60 | random.nextLong() >>> 4);
    }

    public String id() {
        return id;
    }

    public ThreadContext context() {
        return context;
    }

    /** Puts the calling thread inside the work, and returns the context that it has to install again afterwards. */
    public ThreadContext enter() {
        ThreadContext own = ThreadContext.current();
        context.install();
        return own;
    }

    /**
     * Makes the calling thread's MDC the work's. The first call belongs inside the work's span, if it has one: the trace id
     * then decides the sampling, and replaces an id that is not the caller's.
     */
    public void adoptMdc() {
        if (closingMdc == null) {
            String traceId = traceIdIn(Mdc.forEvent());
            unit.sampleBy(traceId == null ? id : traceId);
            if (traceId != null && !hasCallersId) {
                id = traceId;
            }
            if (logged && !id.equals(MDC.get(ID_KEY))) {
                MDC.put(ID_KEY, id);
            }
        }
        context = new ThreadContext(withId(ThreadContext.current().mdc()), context.ndc(), context.scopes());
        closingMdc = withId(Mdc.forEvent());
    }

    /** Micrometer Tracing and OpenTelemetry's agent each have a key of their own. */
    private static @Nullable String traceIdIn(String[] mdc) {
        String micrometers = Mdc.valueOf(mdc, "traceId");
        String traceId = micrometers == null ? Mdc.valueOf(mdc, "trace_id") : micrometers;
        return traceId != null && PLAIN_ID.matcher(traceId).matches() ? traceId : null;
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

    /** Writes the held events now. */
    public void fail() {
        unit.fail();
    }

    /** Says that the container may log the failure next, on this thread, and that the closing event has it if so. */
    public void escapes(Throwable failure) {
        if (logged && Bootstrap.engine().logger(logger).isErrorEnabled()) {
            String[] mdc = closingMdc;
            EscapedFailure.set(failure, mdc == null ? context.mdc() : mdc);
        }
    }

    /** Has the text masked wherever the closing event's exception holds it. */
    public void withhold(String text) {
        withheld = text;
    }

    /** As {@link WorkUnit#close}, with the work's MDC on whichever thread calls it. */
    public void close(boolean failed, boolean excluded, Supplier<Ending> ending) {
        ThreadContext own = ThreadContext.current();
        String[] mdc = closingMdc;
        if (mdc == null) {
            unit.sampleBy(id);
        }
        new ThreadContext(mdc == null ? context.mdc() : mdc, context.ndc(), context.scopes()).install();
        try {
            String text = failed ? withheld : null;
            if (text == null) {
                unit.close(failed, excluded, ending);
            } else {
                WithheldText.during(text, () -> unit.close(failed, excluded, ending));
            }
        } finally {
            own.install();
        }
    }
}
