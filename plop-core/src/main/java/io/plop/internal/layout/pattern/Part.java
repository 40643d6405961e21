package io.plop.internal.layout.pattern;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.Remembered;
import io.plop.internal.layout.Sequence;
import io.plop.internal.support.text.Buffer;
import java.util.ArrayList;
import java.util.List;

/** A piece of a record, and what its text depends on. */
public record Part(Scope scope, EventWriter writer) {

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

    public static Part literal(String text) {
        return new Part(Scope.NOTHING, (event, out) -> out.append(text));
    }

    public static Part of(EventWriter writer) {
        return new Part(Scope.EVENT, writer);
    }

    /** One part that writes all of these and then rewrites their text. */
    public static Part rewriting(List<Part> parts, Rewriter rewriter) {
        Scope scope = parts.stream().map(Part::scope).reduce(Scope.NOTHING, Scope::and);
        EventWriter inner = scope == Scope.EVENT
                ? compile(parts)
                : inTurn(parts.stream().map(Part::writer).toList());
        return new Part(scope, (event, out) -> {
            int start = out.length();
            inner.write(event, out);
            rewriter.rewrite(out, start);
        });
    }

    /** Joins neighbours that depend on the same thing, and remembers their bytes. */
    public static EventWriter compile(List<Part> parts) {
        Sequence.Builder sequence = new Sequence.Builder();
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
                case LEVEL -> sequence.add(Remembered.byLevel(writer));
                case LOGGER -> sequence.add(Remembered.byLogger(writer));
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
