package io.plop.internal.pattern;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.text.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A piece of a record, and what its text depends on. */
public record Part(Scope scope, Writer writer) {

    /** What a part's text depends on. Anything narrower than the whole event is encoded only once. */
    public enum Scope {
        NOTHING,
        LEVEL,
        LOGGER,
        EVENT;

        Scope and(Scope other) {
            return this == NOTHING || this == other ? other : other == NOTHING ? this : EVENT;
        }
    }

    /** Appends the part's text. */
    @FunctionalInterface
    public interface Writer {
        void write(LogEvent event, Buffer out);
    }

    /** Rewrites the end of a buffer. */
    @FunctionalInterface
    public interface Rewriter {
        void rewrite(Buffer out, int start);
    }

    public static Part literal(String text) {
        return new Part(Scope.NOTHING, (event, out) -> out.append(text));
    }

    public static Part of(Writer writer) {
        return new Part(Scope.EVENT, writer);
    }

    /** One part that writes all of these and then rewrites their text. */
    public static Part rewriting(List<Part> parts, Rewriter rewriter) {
        Scope scope = parts.stream().map(Part::scope).reduce(Scope.NOTHING, Scope::and);
        Writer inner = scope == Scope.EVENT
                ? compile(parts)
                : inTurn(parts.stream().map(Part::writer).toList());
        return new Part(scope, (event, out) -> {
            int start = out.length();
            inner.write(event, out);
            rewriter.rewrite(out, start);
        });
    }

    /** Joins neighbours that depend on the same thing, and remembers their bytes. */
    public static Writer compile(List<Part> parts) {
        List<Writer> writers = new ArrayList<>();
        int next = 0;
        while (next < parts.size()) {
            Scope scope = parts.get(next).scope();
            List<Writer> run = new ArrayList<>(List.of(parts.get(next++).writer()));
            while (next < parts.size() && scope.and(parts.get(next).scope()) != Scope.EVENT) {
                scope = scope.and(parts.get(next).scope());
                run.add(parts.get(next++).writer());
            }
            writers.add(remembering(scope, inTurn(run)));
        }
        return inTurn(writers);
    }

    private static Writer inTurn(List<Writer> writers) {
        if (writers.size() == 1) {
            return writers.get(0);
        }
        Writer[] all = writers.toArray(Writer[]::new);
        return (event, out) -> {
            for (Writer writer : all) {
                writer.write(event, out);
            }
        };
    }

    private static Writer remembering(Scope scope, Writer writer) {
        return switch (scope) {
            case EVENT -> writer;
            case NOTHING -> {
                byte[] bytes = written(writer, new LogEvent(), new Buffer());
                yield (event, out) -> out.append(bytes);
            }
            case LEVEL -> {
                AtomicReferenceArray<byte @Nullable []> byLevel = new AtomicReferenceArray<>(Level.values().length);
                yield (event, out) -> {
                    byte[] known = byLevel.get(event.level().ordinal());
                    if (known == null) {
                        byLevel.set(event.level().ordinal(), written(writer, event, out));
                    } else {
                        out.append(known);
                    }
                };
            }
            case LOGGER -> {
                Map<String, byte[]> byLogger = new ConcurrentHashMap<>();
                yield (event, out) -> {
                    byte[] known = byLogger.get(event.loggerName());
                    if (known == null) {
                        byLogger.put(event.loggerName(), written(writer, event, out));
                    } else {
                        out.append(known);
                    }
                };
            }
        };
    }

    private static byte[] written(Writer writer, LogEvent event, Buffer out) {
        int start = out.length();
        writer.write(event, out);
        return out.copy(start);
    }
}
