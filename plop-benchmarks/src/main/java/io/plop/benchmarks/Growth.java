package io.plop.benchmarks;

import io.plop.Level;
import io.plop.Plop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** Prints what each count that a user controls costs at ten times its usual size, as a ratio: 10 is linear, 100 square. */
public final class Growth {
    private static final long ROUND_NANOS = 250_000_000;
    private static final int ROUNDS = 3;

    private final Path folder;
    private final Logger log = Plop.getLogger("growth");
    private int made;

    /** {@code work} sets the stage for a count, and gives what is timed. */
    private record Count(String name, int usual, IntFunction<Runnable> work) {}

    private Growth(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("growth");
        for (Count count : new Growth(folder).counts()) {
            double usual = Double.MAX_VALUE;
            double tenfold = Double.MAX_VALUE;
            for (int round = 0; round < 2 * ROUNDS; round++) {
                usual = Math.min(usual, leastMicros(count.work().apply(count.usual())));
            }
            for (int round = 0; round < ROUNDS; round++) {
                tenfold = Math.min(tenfold, leastMicros(count.work().apply(10 * count.usual())));
            }
            System.out.printf(
                    "| %s | %d | %.1f | %.1f | %.1f |%n", count.name(), count.usual(), usual, tenfold, tenfold / usual);
        }
        Plop.shutdown();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static double leastMicros(Runnable work) {
        long least = Long.MAX_VALUE;
        for (long end = System.nanoTime() + ROUND_NANOS; System.nanoTime() - end < 0; ) {
            long start = System.nanoTime();
            work.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return least / 1000.0;
    }

    /** The loggers come last, as every later configuration would reroute them. */
    private List<Count> counts() {
        return List.of(
                new Count("Appenders: configuring", 20, count -> () -> appenders(count)),
                new Count("Appenders: an event", 20, count -> {
                    appenders(count);
                    return () -> log.info("m");
                }),
                new Count("Filters: an event", 50, this::filters),
                new Count("Keys of a JSON event, as before", 50, count -> json(() -> keys(count, 0))),
                new Count("Keys of a JSON event, all new", 50, count -> json(() -> keys(count, ++made))),
                new Count("MDC entries, put and logged", 20, count -> json(() -> mdc(count))),
                new Count("Markers", 20, this::markers),
                new Count("Causes", 10, this::causes),
                new Count("Numbered archives: a roll", 30, count -> roll(count, "")),
                new Count("Dated archives: a roll", 30, count -> roll(count, "app.%d.%i.log")),
                new Count("Loggers: configuring and getting", 1000, count -> () -> loggers(count)));
    }

    private void appenders(int count) {
        Plop.configure(config -> {
            for (int i = 0; i < count; i++) {
                Path file = folder.resolve("a" + i + ".log");
                config.appender("a" + i, "file", it -> it.set("file", file));
            }
        });
    }

    private Runnable filters(int count) {
        Plop.configure(config -> config.appender("a", "discard", it -> {
            for (int i = 0; i < count; i++) {
                it.filter("string-match", Map.of("text", "absent" + i));
            }
        }));
        return () -> log.info("a message of a usual length");
    }

    private Runnable json(Runnable logging) {
        Plop.configure(config -> config.appender(
                "a",
                "file",
                it -> it.set("file", folder.resolve("json" + ++made)).layout("ecs", Map.of())));
        return logging;
    }

    private void keys(int count, int shape) {
        LoggingEventBuilder event = log.atInfo();
        for (int i = 0; i < count; i++) {
            event = event.addKeyValue("labels.k" + shape + "_" + i, i);
        }
        event.log("m");
    }

    private void mdc(int count) {
        for (int i = 0; i < count; i++) {
            MDC.put("k" + i, "v");
        }
        log.info("m");
        MDC.clear();
    }

    private Runnable markers(int count) {
        BasicMarkerFactory markers = new BasicMarkerFactory();
        return json(() -> {
            LoggingEventBuilder event = log.atInfo();
            for (int i = 0; i < count; i++) {
                event = event.addMarker(markers.getMarker("m" + i));
            }
            event.log("m");
        });
    }

    private Runnable causes(int count) {
        Throwable thrown = Stream.iterate(new Exception("root"), cause -> new Exception("outer", cause))
                .skip(count)
                .findFirst()
                .orElseThrow();
        return json(() -> log.error("m", thrown));
    }

    /** With the work of the background thread. */
    private Runnable roll(int count, String archive) {
        Path own = folder.resolve("rolling" + ++made);
        Plop.configure(config -> config.appender(
                "a",
                "rolling-file",
                it -> it.set("file", own.resolve("app.log"))
                        .set("archive", archive.isEmpty() ? "" : own + "/" + archive)
                        .set("max-file-size", 1)
                        .set("max-backups", count)));
        for (int i = 0; i < count; i++) {
            log.info("m");
        }
        Plop.flush();
        return () -> {
            log.info("m");
            Plop.flush();
        };
    }

    private static void loggers(int count) {
        Plop.configure(config -> {
            for (int i = 0; i < count; i++) {
                config.logger("com.acme.C" + i, Level.WARN);
            }
        });
        for (int i = 0; i < count; i++) {
            Plop.getLogger("com.acme.C" + i);
        }
    }
}
