package io.plop.internal.layout;

import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Literal;
import java.util.ArrayList;
import java.util.List;

/** A record laid out ahead: runs of ready bytes with a writer between each two. */
public final class CompositeWriter implements EventWriter {
    private static final int UNROLLED = 6;

    private final Literal[] runs;
    private final EventWriter[] writers;

    private CompositeWriter(Literal[] runs, EventWriter[] writers) {
        this.runs = runs;
        this.writers = writers;
    }

    /** Collects the bytes and the writers in their order. */
    public static final class Builder {
        private final List<Literal> runs = new ArrayList<>();
        private final List<EventWriter> writers = new ArrayList<>();
        private final Buffer run = new Buffer();

        /** Takes the text that is the same in every record. */
        public Buffer ready() {
            return run;
        }

        public void add(EventWriter writer) {
            runs.add(takeRun());
            writers.add(writer);
        }

        private Literal takeRun() {
            Literal text = Literal.of(run, 0);
            run.reset();
            return text;
        }

        public EventWriter build() {
            if (writers.isEmpty()) {
                Literal text = takeRun();
                return (event, out) -> out.append(text);
            }
            if (writers.size() == 1 && runs.get(0).isEmpty() && run.length() == 0) {
                return writers.get(0);
            }
            runs.add(takeRun());
            return new CompositeWriter(runs.toArray(Literal[]::new), writers.toArray(EventWriter[]::new));
        }
    }

    /**
     * Each line is a call site of its own. An application has few layouts, so each site sees few kinds of writer and
     * the JIT inlines them, where the one site of a loop would see them all.
     */
    @Override
    public void write(LogEvent event, Buffer out) {
        int count = writers.length;
        if (count > 0) {
            writers[0].write(event, run(0, out));
        }
        if (count > 1) {
            writers[1].write(event, run(1, out));
        }
        if (count > 2) {
            writers[2].write(event, run(2, out));
        }
        if (count > 3) {
            writers[3].write(event, run(3, out));
        }
        if (count > 4) {
            writers[4].write(event, run(4, out));
        }
        if (count > 5) {
            writers[5].write(event, run(5, out));
        }
        for (int i = UNROLLED; i < count; i++) {
            writers[i].write(event, run(i, out));
        }
        run(count, out);
    }

    private Buffer run(int index, Buffer out) {
        return out.append(runs[index]);
    }
}
