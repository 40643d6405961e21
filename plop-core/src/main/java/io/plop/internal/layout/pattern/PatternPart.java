package io.plop.internal.layout.pattern;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.CachingWriters;
import io.plop.internal.layout.CompositeWriter;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LateGuard;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;

/** A piece of a record, and what its text depends on. */
public record PatternPart(Scope scope, EventWriter writer) {

    /** What a part's text depends on. Anything narrower than {@link #EVENT} is encoded only once. */
    public enum Scope {
        NOTHING,
        LEVEL,
        LOGGER,
        /** The millisecond, the thread and the level, which are the same for the events of a burst. */
        BURST,
        EVENT;

        Scope and(Scope other) {
            Scope wider = compareTo(other) > 0 ? this : other;
            Scope narrower = wider == this ? other : this;
            boolean mixes = (wider == LOGGER && narrower == LEVEL) || (wider == BURST && narrower == LOGGER);
            return mixes ? EVENT : wider;
        }
    }

    /** Rewrites the end of a buffer. */
    @FunctionalInterface
    public interface Rewriter {
        void rewrite(LogEvent event, Buffer out, int start);
    }

    static PatternPart message(LineBreaks lineBreaks) {
        return of((event, out) -> event.writeMessage(lineBreaks, out));
    }

    public static PatternPart literal(String text) {
        return new PatternPart(Scope.NOTHING, (event, out) -> out.append(text));
    }

    public static PatternPart of(EventWriter writer) {
        return new PatternPart(Scope.EVENT, writer);
    }

    /** One part that writes all of these and then rewrites their text. */
    public static PatternPart rewriting(List<PatternPart> parts, Rewriter rewriter) {
        Scope scope = parts.stream().map(PatternPart::scope).reduce(Scope.NOTHING, Scope::and);
        EventWriter inner = switch (scope) {
            case EVENT -> compile(parts);
            case BURST -> compile(parts, Scope.LOGGER);
            default -> inTurn(parts);
        };
        return new PatternPart(scope, (event, out) -> {
            int start = out.length();
            inner.write(event, out);
            rewriter.rewrite(event, out, start);
        });
    }

    /** The same for a converter, which gets logged text as it was logged. The guard comes after the outermost one. */
    static PatternPart converting(List<PatternPart> parts, LineBreaks lineBreaks, Rewriter converter) {
        PatternPart converted = rewriting(parts, converter);
        if (lineBreaks == LineBreaks.KEEP) {
            return converted;
        }
        return new PatternPart(converted.scope, (event, out) -> {
            int start = out.length();
            boolean isNested = out.guardsLate();
            out.guardLate(true);
            try {
                converted.writer.write(event, out);
            } finally {
                out.guardLate(isNested);
            }
            if (!isNested) {
                LateGuard.finish(lineBreaks, out, start);
            }
        });
    }

    /** Joins neighbours that depend on the same thing, and remembers their bytes. */
    public static EventWriter compile(List<PatternPart> parts) {
        return compile(parts, Scope.BURST);
    }

    /** Parts whose scope is wider than {@code widest} are written anew for each event. */
    private static EventWriter compile(List<PatternPart> parts, Scope widest) {
        CompositeWriter.Builder sequence = new CompositeWriter.Builder();
        int next = 0;
        while (next < parts.size()) {
            int first = next;
            Scope scope = parts.get(next++).scope();
            while (next < parts.size() && scope.and(parts.get(next).scope()).compareTo(widest) <= 0) {
                scope = scope.and(parts.get(next++).scope());
            }
            List<PatternPart> run = parts.subList(first, next);
            switch (scope.compareTo(widest) <= 0 ? scope : Scope.EVENT) {
                case NOTHING -> inTurn(run).write(new LogEvent(), sequence.ready());
                case LEVEL -> sequence.add(CachingWriters.byLevel(inTurn(run)));
                case LOGGER -> sequence.add(CachingWriters.byLogger(inTurn(run)));
                case BURST -> sequence.add(CachingWriters.byBurst(compile(run, Scope.LOGGER)));
                case EVENT -> sequence.add(inTurn(run));
            }
        }
        return sequence.build();
    }

    private static EventWriter inTurn(List<PatternPart> parts) {
        if (parts.size() == 1) {
            return parts.get(0).writer();
        }
        EventWriter[] all = parts.stream().map(PatternPart::writer).toArray(EventWriter[]::new);
        return (event, out) -> {
            for (EventWriter writer : all) {
                writer.write(event, out);
            }
        };
    }
}
