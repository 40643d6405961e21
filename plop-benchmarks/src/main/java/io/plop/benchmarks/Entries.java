package io.plop.benchmarks;

import static io.plop.benchmarks.Library.LOG4J2;
import static io.plop.benchmarks.Library.LOGBACK;
import static io.plop.benchmarks.Library.PLOP;

import io.plop.benchmarks.Entry.Log;
import java.io.Flushable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Makes the entries that the cases list. */
final class Entries {
    private static final Path FILE = Path.of("app.log");

    private Entries() {}

    /** Without Boot, writing one file. */
    static Entry file(Library library, Mode mode) {
        String label =
                library.title + (mode == Mode.DIRECT ? "" : ", " + mode.name().toLowerCase(Locale.ROOT));
        return new Entry(label, library, () -> new LastLine(FILE, library.start(mode, FILE)), List.of(Log.FILE));
    }

    static Entry fileWithEndpoint() {
        return new Entry(
                "Plop, endpoint on",
                PLOP,
                () -> new LastLine(FILE, PlopSetup.startWithEndpoint(FILE)),
                List.of(Log.FILE));
    }

    /** Under Boot with these properties. If the console is among the logs, a turn waits for the pipe. */
    static Entry boot(Library library, List<Log> logs, String... properties) {
        Entry.Setup setup = () -> {
            BootSetup.start(library, properties);
            return logs.contains(Log.CONSOLE) ? new LastLine(Path.of(Lane.OUT), () -> {}) : () -> {};
        };
        return new Entry(library.title, library, setup, logs);
    }

    /** Plop, Logback and Log4j 2 under Boot, with the same properties. */
    static List<Entry> boot(List<Log> logs, String... properties) {
        return Stream.of(PLOP, LOGBACK, LOG4J2)
                .map(library -> boot(library, logs, properties))
                .toList();
    }

    /** The same three with the files in that folder of the resources. Plop reads Logback's. */
    static List<Entry> bootWithXml(String folder, List<Log> logs) {
        String config = "logging.config=classpath:" + folder;
        return List.of(
                boot(PLOP, logs, config + "/logback-spring.xml"),
                boot(LOGBACK, logs, config + "/logback-spring.xml"),
                boot(LOG4J2, logs, config + "/log4j2-spring.xml"));
    }

    /** The same entry, with the work of its other threads as part of the turn. */
    static Entry untilIdle(Entry entry) {
        Entry.Setup setup = () -> {
            Flushable arrival = entry.setup().start();
            return () -> {
                arrival.flush();
                Background.awaitThreads();
            };
        };
        return new Entry(entry.label(), entry.library(), setup, entry.logs());
    }
}
