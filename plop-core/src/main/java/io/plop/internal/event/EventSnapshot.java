package io.plop.internal.event;

import io.plop.Level;
import io.plop.internal.render.Message;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event as plain values, which can be stored or shortened. It needs no class of SLF4J's, so that a journal can be
 * read with Plop's jar alone.
 *
 * @param named the named arguments; a value here and in the other fields is a string, boolean, int, long, double or null
 */
public record EventSnapshot(
        Instant time,
        Level level,
        String logger,
        String thread,
        long threadId,
        Message message,
        List<String> markers,
        Fields mdc,
        List<String> ndc,
        Fields named,
        Fields pairs,
        Fields markerFields,
        @Nullable RecordedThrowable throwable,
        @Nullable StackTraceElement caller) {

    /** The line by which an event is shown outside any configuration. */
    @Override
    public String toString() {
        Buffer out = new Buffer().append(time + " " + level + " [" + thread + "] " + logger + " - ");
        out.append(message.text());
        Stream.of(mdc, pairs).forEach(fields -> fields.forEach((key, value) -> out.append(" " + key + "=" + value)));
        if (throwable != null) {
            StringWriter trace = new StringWriter();
            throwable.printStackTrace(new PrintWriter(trace));
            out.newline().append(trace.toString().stripTrailing());
        }
        LineBreaks.INDENT.guard(out, 0);
        return out.toString();
    }
}
