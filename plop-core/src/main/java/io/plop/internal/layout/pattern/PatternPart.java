package io.plop.internal.layout.pattern;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.CachingWriters;
import io.plop.internal.layout.CompositeWriter;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.support.text.Buffer;
import java.util.ArrayList;
import java.util.List;

/** A piece of a record, and what its text depends on. */
public record PatternPart(Scope scope, EventWriter writer) {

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

    /** Rewrites the end of a buffer. */
    @FunctionalInterface
    public interface Rewriter {
        void rewrite(Buffer out, int start);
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
        EventWriter inner = scope == Scope.EVENT
                ? compile(parts)
                : inTurn(parts.stream().map(PatternPart::writer).toList());
        return new PatternPart(scope, (event, out) -> {
            int start = out.length();
            inner.write(event, out);
            rewriter.rewrite(out, start);
        });
    }

    /** Joins neighbours that depend on the same thing, and remembers their bytes. */
    public static EventWriter compile(List<PatternPart> parts) {
        CompositeWriter.Builder sequence = new CompositeWriter.Builder();
        int next = 0;
        while (next < parts.size()) {
            Scope scope = parts.get(next).scope();
            List<EventWriter> run = new ArrayList<>(List.of(parts.get(next++).writer()));
            while (next < parts.size() && scope.and(parts.get(next).scope()) != Scope.EVENT) {
                scope = scope.and(parts.get(next).scope());
                run.add(parts.get(next++).writer());
            }
            EventWriter writer = inTurn(run);
            switch (scope) {
                case NOTHING -> writer.write(new LogEvent(), sequence.ready());
                case LEVEL -> sequence.add(CachingWriters.byLevel(writer));
                case LOGGER -> sequence.add(CachingWriters.byLogger(writer));
                case EVENT -> sequence.add(writer);
            }
        }
        return sequence.build();
    }

    private static EventWriter inTurn(List<EventWriter> writers) {
        if (writers.size() == 1) {
            return writers.get(0);
        }
        EventWriter[] all = writers.toArray(EventWriter[]::new);
        return (event, out) -> {
            for (EventWriter writer : all) {
                writer.write(event, out);
            }
        };
    }
}
