package io.plop.internal.event;

import io.plop.Event;
import io.plop.Level;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.NdcStack;
import io.plop.internal.render.Message;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.Truncation;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * The event as Plop holds it. A live one belongs to the calling thread for one log call, and works out its message, context
 * and caller when they are first asked for. A {@linkplain EventCopies#frozen frozen} one has them all, to be written later.
 */
public final class LogEvent extends PoolSlot implements DetailedEvent {
    /** When Plop was first used, in milliseconds since 1970. */
    public static final long STARTED = System.currentTimeMillis();

    static final Renderers PLAIN = new Renderers(new Status(Clock.systemUTC()));

    final LogCall call;
    private final EventTime time = new EventTime();
    final EventContext context = new EventContext();
    private final Origin origin = new Origin();
    private final Fields pairs = new Fields();
    final List<Marker> markers = new ArrayList<>(0);
    private final List<Marker> markersView = Collections.unmodifiableList(markers);
    final StructuredFields structured = new StructuredFields();

    private Renderers renderers = PLAIN;
    Level level = Level.INFO;
    String loggerName = "";

    private boolean lastResortClaimed;
    private @Nullable String refusal;

    @Nullable
    Throwable throwable;

    /** The throwable that was logged, once a stand-in has taken its place. */
    @Nullable
    Throwable unmasked;

    @Nullable
    ThrowableSnapshot thrown;

    private boolean notice;
    private boolean belowLevel;

    public LogEvent() {
        this(new LogCall(new Message(1024)), new Buffer());
    }

    LogEvent(LogCall call, Buffer record) {
        super(record);
        this.call = call;
    }

    /** The event itself, or Plop's form of one that was implemented elsewhere. */
    public static LogEvent of(Event event) {
        return event instanceof LogEvent own ? own : EventCopies.ofForeign(event);
    }

    /** The event that a snapshot was taken of. */
    public static LogEvent of(EventSnapshot snapshot) {
        return EventCopies.ofSnapshot(snapshot);
    }

    /** An event of Plop's own, such as the count of the events that a filter has held back. */
    public static LogEvent notice(Clock clock, String loggerName, Level level, String message, Object... arguments) {
        LogEvent notice = new LogEvent();
        notice.begin(clock, loggerName, level, null);
        notice.setMessage(message, null);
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
        if (this.level != level) {
            this.level = level;
        }
        if (this.loggerName != loggerName) {
            this.loggerName = loggerName;
        }
        time.setNow(clock);
        origin.beginCall(boundary);
    }

    /** For an event that is passed on from another time or thread. */
    public void setTimeAndThread(Instant time, String threadName) {
        this.time.set(time);
        origin.set(threadName, origin.threadId(), null);
    }

    /** Sets an MDC in place of the calling thread's. */
    public void setMdc(Map<String, String> mdc) {
        context.set(Mdc.fromMap(mdc), NdcStack.current());
    }

    /** Sets the message: a template or any other object. A throwable logged as the message is also attached. */
    public void setMessage(@Nullable Object subject, @Nullable Throwable throwable) {
        call.setMessage(subject);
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

    public void addMarker(@Nullable Marker marker) {
        if (marker != null) {
            markers.add(marker);
        }
    }

    public void renderWith(Renderers renderers) {
        if (this.renderers != renderers) {
            this.renderers = renderers;
        }
    }

    /** Gives a notice the markers and MDC of the events that it counts, so that filters treat it as they treat those. */
    public void setMarkersAndMdc(List<Marker> theirMarkers, String[] theirMdc) {
        markers.addAll(theirMarkers);
        context.set(theirMdc, new String[0]);
    }

    /** Whether it is one of Plop's own {@linkplain #notice notices}. */
    public boolean isNotice() {
        return notice;
    }

    @Override
    public boolean isBelowLevel() {
        return belowLevel;
    }

    public void setBelowLevel() {
        belowLevel = true;
    }

    @Override
    public boolean isInScope() {
        return scopes().length > 0;
    }

    public Object[] scopes() {
        return context.scopes();
    }

    /** The MDC before masking. It may decide where the event goes, and is never printed. */
    public String[] givenMdc() {
        return context.givenMdc();
    }

    @Override
    public @Nullable String givenMdcValue(String key) {
        return Mdc.valueOf(givenMdc(), key);
    }

    void clear() {
        call.clear();
        record.reset();
        pairs.clear();
        structured.clear();
        if (!markers.isEmpty()) {
            markers.clear();
        }
        lastResortClaimed = false;
        refusal = null;
        belowLevel = false;
        throwable = null;
        unmasked = null;
        thrown = null;
        context.clear();
        origin.clear();
    }

    /** An event that stays valid. It can still find its caller, on this thread, until {@link #endCall()}. */
    public LogEvent copy() {
        return EventCopies.copy(this);
    }

    /** True for the first of the closed appenders that would print the event on standard error. */
    public boolean claimLastResort() {
        boolean first = !lastResortClaimed;
        lastResortClaimed = true;
        return first;
    }

    /** Why the call is to throw: which required appender could not take the event. */
    public @Nullable String refusal() {
        return refusal;
    }

    public void setRefusal(String reason) {
        refusal = reason;
    }

    public void endCall() {
        origin.endCall();
    }

    /** Milliseconds from Plop's first use to this event. */
    public long millisSinceStart() {
        return Math.max(0, millis() - STARTED);
    }

    @Override
    public long millis() {
        return time.millis();
    }

    public int nanoOfMilli() {
        return time.nanoOfMilli();
    }

    @Override
    public Instant time() {
        return time.instant();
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

    public void writeMessage(LineBreaks lineBreaks, Buffer out) {
        formatted().write(lineBreaks, out);
    }

    @Override
    public String template() {
        return renderers.masker().text(call.template(renderers));
    }

    @Override
    public String givenTemplate() {
        return call.givenTemplate();
    }

    /** The map of named arguments, else an array. */
    public Object argumentsAsGiven() {
        namedArguments();
        Map<String, @Nullable Object> named = call.namedAsMap();
        return named != null
                ? named
                : IntStream.range(0, argumentCount())
                        .<@Nullable Object>mapToObj(this::argument)
                        .toArray();
    }

    @Override
    public int argumentCount() {
        return call.count();
    }

    @Override
    public @Nullable Object givenArgument(int index) {
        return call.argument(index);
    }

    @Override
    public @Nullable Object argument(int index) {
        Object given = call.argument(index);
        if (given instanceof Map<?, ?> && call.hidesNamedByTemplate(renderers)) {
            return call.namedAsMap();
        }
        return call.asInMessage(ValueCopy.masked("", given, renderers), given, renderers);
    }

    @Override
    public String message() {
        return formatted().text().toString();
    }

    @Override
    public @Nullable Throwable throwable() {
        return throwable;
    }

    @Override
    public @Nullable Throwable unmaskedThrowable() {
        return unmasked == null ? throwable : unmasked;
    }

    @Override
    public @Nullable ThrowableSnapshot thrown() {
        if (thrown == null && throwable != null) {
            thrown = ThrowableSnapshot.of(throwable, renderers);
        }
        return thrown;
    }

    @Override
    public List<Marker> markers() {
        return markers.isEmpty() ? List.of() : markersView;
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

    @Override
    public Fields pairs() {
        return pairs;
    }

    @Override
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        namedArguments().forEach(all::put);
        pairs.forEach(all::put);
        markerFields().forEach(all::put);
        return Collections.unmodifiableMap(all);
    }

    @Override
    public Fields namedArguments() {
        Fields named = call.maskedNamed(renderers);
        return named != null ? named : structured().ofArguments();
    }

    @Override
    public Fields markerFields() {
        return structured().ofMarkers();
    }

    @Override
    public void forEachEntry(BiConsumer<String, @Nullable Object> action) {
        for (int i = 0; i < ContextEntries.size(this); i++) {
            action.accept(ContextEntries.key(this, i), ContextEntries.value(this, i));
        }
    }

    StructuredFields structured() {
        return structured.readFrom(call, markers, renderers);
    }

    @Override
    public @Nullable StackTraceElement caller() {
        return origin.caller();
    }

    @Override
    public List<StackTraceElement> callers(int most) {
        return origin.callers(most);
    }

    @Override
    public Renderers renderers() {
        return renderers;
    }

    @Override
    public String toString() {
        return level + " " + loggerName + " - " + message();
    }
}
