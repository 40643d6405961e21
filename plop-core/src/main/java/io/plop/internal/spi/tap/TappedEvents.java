package io.plop.internal.spi.tap;

import io.plop.Event;
import io.plop.internal.event.EscapedFailure;
import io.plop.internal.event.Fields;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.pipeline.scope.ScopeBuffer;
import io.plop.internal.pipeline.scope.ScopeOptions;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.work.ThreadContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the listener of a {@link Tap} needs beyond a {@code DetailedEvent}. A plain line is read without allocating. */
public final class TappedEvents {
    private static final StackTraces TRACES = StackTraces.plain(LineBreaks.INDENT);
    private static final String[] NO_ENTRIES = {};
    private static final Object READING = new Object();

    private TappedEvents() {}

    /** An empty buffer that is the listener's until it returns. */
    public static Buffer scratch(Event event) {
        return LogEvent.of(event).emptyRecord(Integer.MAX_VALUE - 8);
    }

    public static Buffer message(Event event) {
        return LogEvent.of(event).formatted().text();
    }

    /** Its time since 1970. Reading the clock beyond the millisecond costs time, so that is done only inside a scope. */
    public static long micros(Event event) {
        LogEvent own = LogEvent.of(event);
        return own.millis() * 1000 + (own.isInScope() ? own.nanoOfMilli() / 1000 : 0);
    }

    public static long threadId(Event event) {
        return LogEvent.of(event).origin().threadId();
    }

    /** The same string until the thread is renamed. It is empty for a thread without a name. */
    public static String givenThreadName(Event event) {
        return LogEvent.of(event).origin().givenThreadName();
    }

    /** Alternating keys and values. */
    public static String[] mdc(Event event) {
        return LogEvent.of(event).mdcEntries();
    }

    /** The id of the request or job that it was logged in, if Plop puts that in no MDC. */
    public static @Nullable String unloggedId(Event event) {
        ScopeBuffer scope = ScopeBuffer.among(LogEvent.of(event).scopes());
        return scope == null ? null : scope.unloggedId();
    }

    /** That context, marked as one of a request which reads the tapped events. */
    public static ThreadContext asReading(ThreadContext context) {
        return new ThreadContext(context.mdc(), context.ndc(), Scopes.plus(context.scopes(), READING));
    }

    public static boolean isOfReading(Event event) {
        return Arrays.asList(LogEvent.of(event).scopes()).contains(READING);
    }

    /** The key-value pairs and the markers' fields, as alternating keys and values. */
    public static String[] pairs(Event event) {
        LogEvent own = LogEvent.of(event);
        if (own.pairs().size() == 0 && own.markers().isEmpty()) {
            return NO_ENTRIES;
        }
        List<String> entries = new ArrayList<>();
        for (Fields fields : List.of(own.pairs(), own.markerFields())) {
            fields.forEach((key, value) -> {
                entries.add(key);
                entries.add(own.renderers().text(value));
            });
        }
        return entries.toArray(NO_ENTRIES);
    }

    public static void writeTrace(Event event, Buffer out) {
        ThrowableSnapshot thrown = LogEvent.of(event).thrown();
        if (thrown != null) {
            TRACES.write(thrown, out);
        }
    }

    /** Whether it ends a request or job. Its first argument then says which, as in {@code GET /orders/{id} 200}. */
    public static boolean isClosing(DetailedEvent event) {
        return ScopeOptions.isClosingLogger(event.loggerName()) && event.argumentCount() > 0;
    }

    /** Whether it is the container's line about a failure that a request's closing event reports too. */
    public static boolean repeatsClosingEvent(Event event) {
        return EscapedFailure.isReport(LogEvent.of(event));
    }

    /**
     * The template, if the masked message shows all of its text, and else that message. Masking a template by itself would
     * miss a secret that was joined into it and is known only by an argument or the exception.
     */
    public static String template(Event event) {
        LogEvent own = LogEvent.of(event);
        String message = own.message();
        String template = own.givenTemplate();
        if (template.equals(message)) {
            return message;
        }
        String unnamed = template;
        Fields named = own.namedArguments();
        for (int i = 0; i < named.size(); i++) {
            unnamed = unnamed.replace("{" + named.key(i) + "}", "{}").replace("%(" + named.key(i) + ")s", "{}");
        }
        return Arrays.stream(unnamed.split("\\{}")).allMatch(message::contains) ? template : message;
    }
}
