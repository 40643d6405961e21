package io.plop.internal.layout;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.RecentText;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Literal;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Writers whose text depends on only one thing about an event, and is encoded once for each value of that. */
public final class CachingWriters {
    private static final AtomicInteger WRITERS = new AtomicInteger();

    private CachingWriters() {}

    public static EventWriter byLevel(EventWriter writer) {
        AtomicReferenceArray<@Nullable Literal> byLevel = new AtomicReferenceArray<>(Level.values().length);
        return (event, out) -> {
            Literal known = byLevel.get(event.level().ordinal());
            if (known == null) {
                byLevel.set(event.level().ordinal(), written(writer, event, out));
            } else {
                out.append(known);
            }
        };
    }

    public static EventWriter byLogger(EventWriter writer) {
        ConcurrentHashMap<String, Literal> byLogger = new ConcurrentHashMap<>();
        return (event, out) -> {
            Literal known = byLogger.get(event.loggerName());
            if (known == null) {
                byLogger.put(event.loggerName(), written(writer, event, out));
            } else {
                out.append(known);
            }
        };
    }

    /** For text that depends on the millisecond, the thread and the level. */
    public static EventWriter byBurst(EventWriter writer) {
        int id = WRITERS.incrementAndGet();
        return (event, out) -> {
            RecentText recent = event.recentText(id);
            if (recent == null || !recent.writeIfSame(id, event, out)) {
                int start = out.length();
                writer.write(event, out);
                if (recent != null) {
                    recent.keep(id, event, out, start);
                }
            }
        };
    }

    private static Literal written(EventWriter writer, LogEvent event, Buffer out) {
        int start = out.length();
        writer.write(event, out);
        return Literal.of(out, start);
    }
}
