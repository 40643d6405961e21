package io.plop.internal.event;

import io.plop.Event;
import io.plop.Level;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.spi.text.Buffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.helpers.BasicMarkerFactory;

/** Makes the events that outlive a log call: copies of a pooled one, and those of other forms. */
public final class EventCopies {
    private static final int BARE_WEIGHT = 900;
    private static final int THROWN_WEIGHT = 8192;

    /** A snapshot has been cut and masked already. */
    private static final Renderers FOR_SNAPSHOTS = LogEvent.PLAIN
            .within(new Renderers.Limits(Integer.MAX_VALUE, Integer.MAX_VALUE))
            .maskedBy(Masker.none(LogEvent.PLAIN.masker().status()));

    private EventCopies() {}

    static LogEvent ofForeign(Event event) {
        LogEvent made = new LogEvent();
        describe(made, event.level(), event.loggerName(), event.time(), event.threadName());
        made.setMessage(event.message(), event.throwable());
        made.markers.addAll(event.markers());
        made.context.set(Mdc.fromMap(event.mdc()), event.ndc().toArray(String[]::new));
        made.origin().set(event.threadName(), 0, event.caller());
        event.fields().forEach(made.pairs());
        return made;
    }

    static LogEvent ofSnapshot(EventSnapshot snapshot) {
        return ofSnapshot(snapshot, 0);
    }

    /** @param markerFields how many of its named fields, from the end, were those of markers */
    static LogEvent ofSnapshot(EventSnapshot snapshot, int markerFields) {
        LogEvent made = new LogEvent(LogCall.of(snapshot.message()), new Buffer(0));
        describe(made, snapshot.level(), snapshot.logger(), snapshot.time(), snapshot.thread());
        made.origin().set(snapshot.thread(), snapshot.threadId(), snapshot.caller());
        snapshot.markers().forEach(name -> made.markers.add(new BasicMarkerFactory().getDetachedMarker(name)));
        Map<String, String> mdc = new LinkedHashMap<>();
        snapshot.mdc().forEach((key, value) -> mdc.put(key, String.valueOf(value)));
        made.context.set(Mdc.fromMap(mdc), snapshot.ndc().toArray(String[]::new));
        Fields named = snapshot.named();
        Fields ofArguments = new Fields();
        Fields ofMarkers = new Fields();
        for (int i = 0; i < named.size(); i++) {
            (i < named.size() - markerFields ? ofArguments : ofMarkers).accept(named.key(i), named.value(i));
        }
        made.structured.set(ofArguments, ofMarkers);
        snapshot.pairs().forEach(made.pairs());
        made.throwable = snapshot.throwable();

        made.renderWith(FOR_SNAPSHOTS);
        return made;
    }

    static LogEvent copy(LogEvent event) {
        LogEvent copy = new LogEvent(event.call.copy(event.renderers()), new Buffer(0));
        describe(copy, event.level(), event.loggerName(), event.time(), event.threadName());
        copy.renderWith(event.renderers());
        copy.throwable = event.throwable;
        copy.unmasked = event.unmasked;
        copy.thrown = event.thrown;
        copy.markers.addAll(event.markers);
        copy.context.copyFrom(event.context, event.renderers().masker());
        copy.origin().copyFrom(event.origin());
        event.pairs().forEach(copy.pairs());
        copy.structured.copyFrom(event.structured);
        return copy;
    }

    /** A copy with everything captured now, to be written later. */
    public static LogEvent frozen(LogEvent event, boolean withCaller) {
        Renderers renderers = event.renderers();
        LogEvent copy = copy(event);
        if (event.isBelowLevel()) {
            copy.setBelowLevel();
        }
        copy.context.keepScopesOf(event.context);
        if (withCaller) {
            copy.origin().set(event.threadName(), event.origin().threadId(), event.caller());
        }
        copy.thrown = event.thrown();
        copy.pairs().replaceValues(value -> ValueCopy.frozen(value, renderers));
        copy.structured().freeze(renderers);
        copy.call.freeze(renderers);
        copy.endCall();
        return copy;
    }

    /** About how many bytes a frozen event keeps alive. */
    public static long weight(LogEvent frozen) {
        long bytes = BARE_WEIGHT + frozen.formatted().text().length() + frozen.call.textWeight();
        for (int i = 0; i < ContextEntries.size(frozen); i++) {
            bytes += ValueCopy.weight(ContextEntries.value(frozen, i));
        }
        return frozen.thrown == null ? bytes : bytes + THROWN_WEIGHT;
    }

    private static void describe(LogEvent made, Level level, String logger, Instant time, String thread) {
        made.level = level;
        made.loggerName = logger;
        made.setTimeAndThread(time, thread);
    }
}
