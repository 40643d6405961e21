package io.plop.benchmarks;

import java.io.Flushable;
import java.io.IOException;
import java.util.List;

/**
 * A library with one set-up, which gets a JVM. Cases that list the same entry share that JVM.
 *
 * @param logs where its lines are counted. An entry whose files roll can serve only one case
 */
public record Entry(String label, Library library, Setup setup, List<Log> logs) {
    /** Runs once, in the entry's JVM, whose working directory is an empty folder. */
    public interface Setup {
        /** Returns what ends each turn, by waiting until the last event has arrived. */
        Flushable start() throws IOException;
    }

    /** The files that match the glob have each event once between them, or each error. */
    public record Log(String glob, boolean errorsOnly) {
        static final Log CONSOLE = new Log(Lane.OUT, false);
        static final Log FILE = new Log("app*.{log,gz}", false);
        static final Log ERRORS = new Log("errors*.{log,gz}", true);
    }
}
