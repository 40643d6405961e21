package io.plop.internal.layout;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.text.Buffer;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Writers whose text depends on only one thing about an event, and is encoded once for each value of that. */
public final class CachingWriters {
    private CachingWriters() {}

    public static EventWriter byLevel(EventWriter writer) {
        AtomicReferenceArray<byte @Nullable []> byLevel = new AtomicReferenceArray<>(Level.values().length);
        return (event, out) -> {
            byte[] known = byLevel.get(event.level().ordinal());
            if (known == null) {
                byLevel.set(event.level().ordinal(), written(writer, event, out));
            } else {
                out.append(known);
            }
        };
    }

    public static EventWriter byLogger(EventWriter writer) {
        ConcurrentHashMap<String, byte[]> byLogger = new ConcurrentHashMap<>();
        return (event, out) -> {
            byte[] known = byLogger.get(event.loggerName());
            if (known == null) {
                byLogger.put(event.loggerName(), written(writer, event, out));
            } else {
                out.append(known);
            }
        };
    }

    private static byte[] written(EventWriter writer, LogEvent event, Buffer out) {
        int start = out.length();
        writer.write(event, out);
        return out.copy(start);
    }
}
