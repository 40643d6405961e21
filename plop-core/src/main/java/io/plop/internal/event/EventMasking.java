package io.plop.internal.event;

import io.plop.internal.render.Renderers;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.render.mask.HiddenValue;
import java.util.List;
import java.util.stream.Stream;

/**
 * The step of a route that comes before every filter, layout and queue, and after which an event gives out no secret.
 * The throwable is masked at once. The other parts are masked when they are first read, or now if they have been read.
 */
public final class EventMasking {
    private EventMasking() {}

    public static void apply(LogEvent event) {
        if (event.throwable != null) {
            maskThrowable(event, event.throwable);
        }
        Renderers renderers = event.renderers();
        event.context.maskAgain(renderers.masker());
        event.call.mask(renderers);
        event.pairs().mask(renderers);
        event.structured.maskAgain(event.call, renderers);
    }

    /** The one exception: what the message and the throwable have lost, for a layout's own masks to match. */
    public static List<HiddenValue> hiddenIn(LogEvent event) {
        ThrowableSnapshot thrown = event.thrown;
        return thrown == null || thrown.hidden().isEmpty()
                ? event.call.hidden()
                : Stream.concat(event.call.hidden().stream(), thrown.hidden().stream())
                        .toList();
    }

    private static void maskThrowable(LogEvent event, Throwable throwable) {
        ThrowableSnapshot thrown = event.thrown;
        // A held event's snapshot has the values of the moment of its call, and is kept unless there is more to hide
        // now.
        if (thrown == null || !thrown.isMaskedAsBy(event.renderers())) {
            thrown = ThrowableSnapshot.of(throwable, event.renderers());
            event.thrown = thrown;
        }
        if (thrown.holdsSecrets()) {
            event.renderWith(thrown.hiddenBy(event.renderers()));
        }
        if (thrown.isMasked()) {
            event.unmasked = event.unmaskedThrowable();
            event.throwable = SnapshotMaker.standIn(event, thrown);
        }
    }
}
