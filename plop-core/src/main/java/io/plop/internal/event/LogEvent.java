package io.plop.internal.event;

import io.plop.Event;
import io.plop.Level;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.render.FrozenValues;
import io.plop.internal.render.MaskedValues;
import io.plop.internal.render.Message;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Truncation;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;

/**
 * The event as Plop holds it. A pooled one belongs to the calling thread for one log call; its message, context and
 * caller are worked out when first asked for. A {@linkplain #copy() copy} may be kept.
 */
public final class LogEvent implements Event {
    private static final Renderers PLAIN = new Renderers(new Status(Clock.systemUTC()));
    private static final Fields NO_FIELDS = new Fields();
    private static final int UNKNOWN = -1;
    private static final int BARE_WEIGHT = 640;
    private static final int THROWN_WEIGHT = 8192;
    private static final long STARTED = System.currentTimeMillis();
    private static final AtomicIntegerFieldUpdater<LogEvent> IN_USE =
            AtomicIntegerFieldUpdater.newUpdater(LogEvent.class, "inUse");

    private final LogCall call;
    private final Buffer record;
    private final EventContext context = new EventContext();
    private final Origin origin = new Origin();
    private final Fields pairs = new Fields();
    private final List<Marker> markers = new ArrayList<>(0);

    private Clock clock = Clock.systemUTC();
    private Renderers renderers = PLAIN;
    private long millis;
    private int nanoOfMilli;
    private Level level = Level.INFO;
    private String loggerName = "";

    private @Nullable Fields namedArguments;
    private boolean lastResortClaimed;

    private @Nullable Throwable throwable;
    private @Nullable ThrowableSnapshot thrown;
    private boolean notice;
    private boolean belowLevel;
    private volatile int inUse;

    public LogEvent() {
        this(new LogCall(new Message(256)), new Buffer());
    }

    private LogEvent(LogCall call, Buffer record) {
        this.call = call;
        this.record = record;
    }

    /** The event itself, or Plop's form of one that was implemented elsewhere. */
    public static LogEvent of(Event event) {
        if (event instanceof LogEvent own) {
            return own;
        }
        LogEvent made = new LogEvent();
        made.level = event.level();
        made.loggerName = event.loggerName();
        made.happened(event.time(), event.threadName());
        made.say(event.message(), event.throwable());
        made.markers.addAll(event.markers());
        made.context.set(Mdc.fromMap(event.mdc()), event.ndc().toArray(String[]::new));
        made.origin.set(event.threadName(), 0, event.caller());
        event.fields().forEach(made.pairs);
        return made;
    }

    /** The event that a snapshot was taken of. */
    public static LogEvent of(EventSnapshot snapshot) {
        LogEvent made = new LogEvent(LogCall.of(snapshot.message()), new Buffer(0));
        made.level = snapshot.level();
        made.loggerName = snapshot.logger();
        made.happened(snapshot.time(), snapshot.thread());
        made.origin.set(snapshot.thread(), snapshot.threadId(), snapshot.caller());
        snapshot.markers().forEach(name -> made.markers.add(new BasicMarkerFactory().getDetachedMarker(name)));
        Map<String, String> mdc = new LinkedHashMap<>();
        snapshot.mdc().forEach((key, value) -> mdc.put(key, String.valueOf(value)));
        made.context.set(Mdc.fromMap(mdc), snapshot.ndc().toArray(String[]::new));
        made.namedArguments = snapshot.named();
        snapshot.pairs().forEach(made.pairs);
        made.throwable = snapshot.throwable();
        // A snapshot has been cut already.
        made.renderers = PLAIN.within(new Renderers.Limits(Integer.MAX_VALUE, Integer.MAX_VALUE));
        return made;
    }

    /** Something that Plop itself has to say among the application's events. */
    public static LogEvent notice(Clock clock, String loggerName, Level level, String message, Object... arguments) {
        LogEvent notice = new LogEvent();
        notice.begin(clock, loggerName, level, null);
        notice.say(message, null);
        notice.arguments(arguments, arguments.length);
        notice.context.set(new String[0], new String[0]);
        notice.notice = true;
        notice.endCall();
        return notice;
    }

    /** Starts an event that happens now, on this thread. */
    @SuppressWarnings("ReferenceEquality")
    public void begin(Clock clock, String loggerName, Level level, @Nullable String boundary) {
        // Storing a reference in a long-lived object costs the collector's barrier, so one that is there is left.
        if (this.clock != clock) {
            this.clock = clock;
        }
        if (this.level != level) {
            this.level = level;
        }
        if (this.loggerName != loggerName) {
            this.loggerName = loggerName;
        }
        this.millis = clock.millis();
        this.nanoOfMilli = UNKNOWN;
        origin.beginCall(boundary);
    }

    /** Says that the event is being passed on, and when and where it really happened. */
    public void happened(Instant time, String threadName) {
        this.millis = time.toEpochMilli();
        this.nanoOfMilli = time.get(ChronoField.NANO_OF_SECOND) % 1_000_000;
        origin.set(threadName, origin.threadId(), null);
    }

    /** Sets the message: a template or any other object. A throwable logged as the message is also attached. */
    public void say(@Nullable Object subject, @Nullable Throwable throwable) {
        call.say(subject);
        this.throwable = throwable == null && subject instanceof Throwable logged ? logged : throwable;
    }

    /** Sets up to two arguments without an array. */
    public void arguments(int count, @Nullable Object first, @Nullable Object second) {
        arguments(call.pack(first, second), count);
    }

    /** Sets the arguments. A last one that is a throwable is attached instead, unless one is attached already. */
    public void arguments(@Nullable Object[] values, int count) {
        if (throwable == null && count > 0 && values[count - 1] instanceof Throwable last) {
            throwable = last;
            call.arguments(values, count - 1);
        } else {
            call.arguments(values, count);
        }
    }

    public void mark(@Nullable Marker marker) {
        if (marker != null) {
            markers.add(marker);
        }
    }

    public void renderWith(Renderers renderers) {
        if (this.renderers != renderers) {
            this.renderers = renderers;
        }
    }

    /** The one stage that takes secrets out, ahead of every filter, layout and queue. */
    public void mask() {
        context.maskAgain(renderers.masker());
        call.mask(renderers);
        namedArguments = null;
        pairs.mask(renderers);
        if (throwable != null) {
            // An earlier snapshot holds the values of that moment, and is kept unless there are patterns to apply.
            thrown = thrown == null || renderers.masker().hasPatterns()
                    ? ThrowableSnapshot.of(throwable, renderers)
                    : thrown;
            throwable = thrown.isMasked() ? SnapshotMaker.standIn(this, thrown) : throwable;
        }
    }

    /** Gives a notice what filters would judge the events by that it stands for. */
    public void standFor(List<Marker> theirMarkers, String[] theirMdc) {
        markers.addAll(theirMarkers);
        context.set(theirMdc, new String[0]);
    }

    /** Whether Plop itself is speaking. */
    public boolean isNotice() {
        return notice;
    }

    /** Whether its logger's level has stopped it, and it goes on only for a scope or a capture. */
    public boolean isBelowLevel() {
        return belowLevel;
    }

    public void setBelowLevel() {
        belowLevel = true;
    }

    public Object[] scopes() {
        return context.scopes();
    }

    /** The MDC as it is before masking, during the log call. */
    public String[] givenMdc() {
        return context.givenMdc();
    }

    /** About how many bytes a frozen copy keeps alive. */
    public long weight() {
        long bytes = BARE_WEIGHT + formatted().text().length() + call.textWeight();
        for (int i = 0; i < contextSize(); i++) {
            bytes += FrozenValues.weight(contextValue(i));
        }
        return thrown == null ? bytes : bytes + THROWN_WEIGHT;
    }

    boolean claim() {
        return inUse == 0 && IN_USE.compareAndSet(this, 0, 1);
    }

    /** Lets go of everything that the application handed over, and frees a pooled event for the next call. */
    public void release() {
        call.clear();
        record.reset();
        pairs.clear();
        if (!markers.isEmpty()) {
            markers.clear();
        }
        namedArguments = null;
        lastResortClaimed = false;
        belowLevel = false;
        throwable = null;
        thrown = null;
        context.clear();
        origin.clear();
        IN_USE.lazySet(this, 0);
    }

    /** An event that stays valid. It can still find its caller, on this thread, until {@link #endCall()}. */
    public LogEvent copy() {
        LogEvent copy = new LogEvent(call.copy(renderers), new Buffer(0));

        copy.renderers = renderers;
        copy.level = level;
        copy.loggerName = loggerName;
        copy.happened(time(), threadName());
        copy.throwable = throwable;
        copy.thrown = thrown;
        copy.markers.addAll(markers);
        copy.context.set(mdcEntries(), ndcEntries());
        copy.origin.copyFrom(origin);
        pairs.forEach(copy.pairs);
        return copy;
    }

    /** True for the first of the closed appenders that would print the event on standard error. */
    public boolean claimLastResort() {
        boolean first = !lastResortClaimed;
        lastResortClaimed = true;
        return first;
    }

    public void endCall() {
        origin.endCall();
    }

    /** A copy with everything captured now, to be written later. */
    public LogEvent frozenCopy(boolean withCaller) {
        LogEvent copy = copy();
        copy.belowLevel = belowLevel;
        copy.context.keepScopesOf(context);
        if (withCaller) {
            copy.origin.set(threadName(), origin.threadId(), caller());
        }
        copy.thrown = thrown();
        copy.pairs.replaceValues(value -> FrozenValues.of(value, renderers));
        copy.call.freeze(renderers);
        copy.endCall();
        return copy;
    }

    /** Milliseconds from Plop's first use to this event. */
    public long millisSinceStart() {
        return Math.max(0, millis - STARTED);
    }

    public long millis() {
        return millis;
    }

    /** The time within the millisecond. It takes a second, slower reading of the clock, so few events pay for it. */
    public int nanoOfMilli() {
        if (nanoOfMilli == UNKNOWN) {
            Instant now = clock.instant();
            nanoOfMilli = now.toEpochMilli() == millis ? now.get(ChronoField.NANO_OF_SECOND) % 1_000_000 : 999_999;
        }
        return nanoOfMilli;
    }

    @Override
    public Instant time() {
        return Instant.ofEpochMilli(millis).plusNanos(nanoOfMilli());
    }

    @Override
    public Level level() {
        return level;
    }

    @Override
    public String loggerName() {
        return loggerName;
    }

    @Override
    public String threadName() {
        return origin.threadName();
    }

    public Origin origin() {
        return origin;
    }

    public Message formatted() {
        return call.formatted(renderers);
    }

    /** The message before its arguments are filled in. */
    public String template() {
        return renderers.masker().text(call.template(renderers));
    }

    /** The map of named arguments, else an array. */
    public Object argumentsAsGiven() {
        namedArguments();
        return Objects.requireNonNull(MaskedValues.of("", call.argumentsAsGiven(), renderers));
    }

    @Override
    public String message() {
        return formatted().text().toString();
    }

    @Override
    public @Nullable Throwable throwable() {
        return throwable;
    }

    public @Nullable ThrowableSnapshot thrown() {
        if (thrown == null && throwable != null) {
            thrown = ThrowableSnapshot.of(throwable, renderers);
        }
        return thrown;
    }

    @Override
    public List<Marker> markers() {
        return markers.isEmpty() ? List.of() : Collections.unmodifiableList(markers);
    }

    /** Alternating keys and values. */
    public String[] mdcEntries() {
        return context.mdc(renderers.masker());
    }

    @Override
    public Map<String, String> mdc() {
        return Collections.unmodifiableMap(Mdc.toMap(mdcEntries()));
    }

    public String[] ndcEntries() {
        return context.ndc(renderers.masker());
    }

    /** The NDC as layouts print it, cut where it could no longer fit a record. */
    public String ndcText() {
        return Truncation.join(renderers.limits().text(), " ", Arrays.stream(ndcEntries()));
    }

    @Override
    public List<String> ndc() {
        return List.of(ndcEntries());
    }

    /** SLF4J's key-value pairs, and what enrichers added. */
    public Fields pairs() {
        return pairs;
    }

    @Override
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        namedArguments().forEach(all::put);
        pairs.forEach(all::put);
        return Collections.unmodifiableMap(all);
    }

    Fields namedArguments() {
        if (namedArguments == null) {
            Map<String, @Nullable Object> named = call.named(renderers);
            if (named == null) {
                return NO_FIELDS;
            }
            namedArguments = new Fields();
            named.forEach(namedArguments);
        }
        return namedArguments;
    }

    /** How many entries the context has: the MDC, then the named arguments, then the pairs. */
    public int contextSize() {
        return mdcEntries().length / 2 + namedArguments().size() + pairs.size();
    }

    public String contextKey(int index) {
        String[] mdc = mdcEntries();
        int field = index - mdc.length / 2;
        if (field < 0) {
            return mdc[2 * index];
        }
        Fields named = namedArguments();
        return field < named.size() ? named.key(field) : pairs.key(field - named.size());
    }

    public @Nullable Object contextValue(int index) {
        String[] mdc = mdcEntries();
        int field = index - mdc.length / 2;
        if (field < 0) {
            return mdc[2 * index + 1];
        }
        Fields named = namedArguments();
        return field < named.size() ? named.value(field) : pairs.value(field - named.size());
    }

    @Override
    public @Nullable StackTraceElement caller() {
        return origin.caller();
    }

    public Renderers renderers() {
        return renderers;
    }

    /** The buffer for this event's next record, empty, which may grow to that size. */
    public Buffer emptyRecord(int most) {
        record.truncate(0);
        return record.limitTo(most);
    }

    @Override
    public String toString() {
        return level + " " + loggerName + " - " + message();
    }
}
