package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.tap.TappedEvents;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What makes errors the same: the exception's types and frames, or else the logger and template. No message is part of it.
 *
 * @param template that of this event, shortened. Null with an exception
 * @param rootCause the innermost exception's type
 * @param frame the application's frame that is nearest to the root cause
 */
record ErrorCause(
        long id,
        @Nullable String template,
        @Nullable String rootCause,
        @Nullable String frame) {
    /** A library's frames count only this near to the throw. Further out they vary with filters, proxies and threads. */
    private static final int LIBRARY_FRAMES = 8;

    static ErrorCause of(DetailedEvent event, ApplicationFrames application) {
        ThrowableData thrown = event.thrown();
        if (thrown != null) {
            return ofException(thrown, application);
        }
        // A status, and a route's version, would be taken for ids.
        Map<String, @Nullable Object> pairs = TappedEvents.isClosing(event) ? event.fields() : Map.of();
        String source = event.loggerName() + pairs.get("http.route") + pairs.get("http.response.status_code");
        String template = Templates.of(event);
        return new ErrorCause(
                mix(mix(0, source), Templates.withoutIds(template)), Templates.shortened(template), null, null);
    }

    private static ErrorCause ofException(ThrowableData thrown, ApplicationFrames application) {
        List<? extends ThrowableData> causes = thrown.chain();
        long id = 0;
        StackTraceElement nearest = null;
        for (ThrowableData cause : causes) {
            id = mix(id, cause.type());
            for (StackTraceElement frame : telling(cause.frames(), application)) {
                id = mix(mix(id, frame.getClassName()), frame.getMethodName()) + frame.getLineNumber();
            }
            nearest = Stream.of(cause.frames())
                    .filter(application::has)
                    .findFirst()
                    .orElse(nearest);
        }
        String root = causes.get(causes.size() - 1).type();
        return new ErrorCause(id, null, root, nearest == null ? null : nearest.toString());
    }

    /** The application's frames, and those between them and the throw. A recursion's count once. */
    private static Set<StackTraceElement> telling(StackTraceElement[] frames, ApplicationFrames application) {
        Set<StackTraceElement> telling = new LinkedHashSet<>();
        int libraryFramesLeft = LIBRARY_FRAMES;
        for (StackTraceElement frame : frames) {
            if (application.has(frame)) {
                telling.add(frame);
                libraryFramesLeft = 0;
            } else if (libraryFramesLeft > 0 && !ApplicationFrames.isGenerated(frame.getClassName())) {
                telling.add(frame);
                libraryFramesLeft--;
            }
        }
        return telling;
    }

    /** The FNV-1a hash. */
    private static long mix(long hash, String text) {
        long mixed = hash;
        for (int i = 0; i < text.length(); i++) {
            mixed = (mixed ^ text.charAt(i)) * 0x100000001b3L;
        }
        return mixed;
    }
}
