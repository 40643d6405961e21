package io.plop.benchmarks;

import static io.plop.benchmarks.Library.FLOOR;
import static io.plop.benchmarks.Library.LOG4J2;
import static io.plop.benchmarks.Library.LOGBACK;
import static io.plop.benchmarks.Library.PLOP;
import static io.plop.benchmarks.Library.PLOP_WITH_LOGBACK;
import static io.plop.benchmarks.Library.TINYLOG;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One comparison, whose entries take turns. */
record Heat(String id, String title, List<Entry> entries) {
    /** One JVM's part in a heat. */
    record Entry(String label, Library library, Mode mode, Format format, Load load) {
        Entry(Library library, Mode mode, Format format, Load load) {
            this(
                    library.title
                            + (mode == Mode.DIRECT ? "" : ", " + mode.name().toLowerCase(Locale.ROOT)),
                    library,
                    mode,
                    format,
                    load);
        }
    }

    static final List<Heat> ALL = List.of(
            direct("direct-1", "File, direct, 1 thread", Format.PLAIN, Load.of(24_000, 1), Library.values()),
            direct("direct-8", "File, direct, 8 threads", Format.PLAIN, Load.of(24_000, 8), Library.values()),
            direct(
                    "direct-mixed",
                    "Mixed calls, direct",
                    Format.PLAIN,
                    Load.of(Calls.Kind.MIXED, 24_000),
                    PLOP,
                    PLOP_WITH_LOGBACK,
                    LOGBACK,
                    LOG4J2,
                    TINYLOG),
            direct(
                    "entity",
                    "An entity, direct",
                    Format.PLAIN,
                    Load.of(Calls.Kind.ENTITY, 24_000),
                    PLOP,
                    LOGBACK,
                    LOG4J2,
                    TINYLOG),
            deferred("journaled-1", "File, not direct, 1 thread", Load.of(160_000, 1)),
            deferred("journaled-8", "File, not direct, 8 threads", Load.of(160_000, 8)),
            deferred("journaled-mixed", "Mixed calls, not direct", Load.of(Calls.Kind.MIXED, 80_000)),
            deferred("non-ascii", "Not ASCII, not direct", Load.of(Calls.Kind.NON_ASCII, 80_000)),
            deferred("record", "A record, not direct", Load.of(Calls.Kind.RECORD, 80_000)),
            deferred("map", "A map, not direct", Load.of(Calls.Kind.MAP, 80_000)),
            deferred("fluent", "The fluent API, not direct", Load.of(Calls.Kind.FLUENT, 80_000)),
            direct("ecs", "ECS JSON, direct", Format.ECS, Load.of(24_000, 1), FLOOR, PLOP, LOGBACK, LOG4J2),
            direct(
                    "reused",
                    "Exception, reused",
                    Format.PLAIN,
                    Load.failing(Load.Failure.REUSED),
                    PLOP,
                    LOGBACK,
                    LOG4J2,
                    TINYLOG),
            direct(
                    "fresh",
                    "Exception, fresh",
                    Format.PLAIN,
                    Load.failing(Load.Failure.FRESH),
                    PLOP,
                    PLOP_WITH_LOGBACK,
                    LOGBACK,
                    LOG4J2,
                    TINYLOG),
            direct(
                    "console",
                    "Boot's console line",
                    Format.BOOT,
                    Load.of(24_000, 1),
                    PLOP,
                    PLOP_WITH_LOGBACK,
                    LOGBACK,
                    LOG4J2),
            direct("service", "A service's calls under Boot", Format.SERVICE, Load.service(48_000), PLOP, LOGBACK),
            direct(
                    "caller",
                    "With the caller's location",
                    Format.CALLER,
                    Load.of(12_000, 1),
                    PLOP,
                    PLOP_WITH_LOGBACK,
                    LOGBACK,
                    LOG4J2,
                    TINYLOG),
            endpoint("logs-1", "1 thread", Load.of(24_000, 1)),
            endpoint("logs-8", "8 threads", Load.of(24_000, 8)),
            endpoint("logs-mixed", "mixed calls", Load.of(Calls.Kind.MIXED, 24_000)),
            latency(),
            new Heat(
                    "growth",
                    "Plop, journaled, at ten times the load",
                    List.of(
                            growth(
                                    "100 loggers, 8 threads, 31 characters",
                                    new Load(Calls.Kind.PLAIN, 160_000, 8, 100, 0, Load.Failure.NONE, false)),
                            growth(
                                    "1,000 loggers",
                                    new Load(Calls.Kind.PLAIN, 160_000, 8, 1_000, 0, Load.Failure.NONE, false)),
                            growth(
                                    "80 threads",
                                    new Load(Calls.Kind.PLAIN, 160_000, 80, 100, 0, Load.Failure.NONE, false)),
                            growth(
                                    "310 characters",
                                    new Load(Calls.Kind.PLAIN, 160_000, 8, 100, 279, Load.Failure.NONE, false)))));

    private static Heat direct(String id, String title, Format format, Load load, Library... libraries) {
        return new Heat(
                id,
                title,
                Stream.of(libraries)
                        .map(library -> new Entry(library, Mode.DIRECT, format, load))
                        .toList());
    }

    private static Heat deferred(String id, String title, Load load) {
        List<Entry> entries = new ArrayList<>(List.of(
                new Entry(PLOP, Mode.JOURNALED, Format.PLAIN, load),
                new Entry(PLOP_WITH_LOGBACK, Mode.JOURNALED, Format.PLAIN, load)));
        for (Library peer : List.of(LOGBACK, LOG4J2, TINYLOG)) {
            entries.add(new Entry(peer, Mode.BUFFERED, Format.PLAIN, load));
            entries.add(new Entry(peer, Mode.QUEUED, Format.PLAIN, load));
        }
        entries.add(new Entry(LOG4J2, Mode.MAPPED, Format.PLAIN, load));
        return new Heat(id, title, entries);
    }

    private static Heat endpoint(String id, String calls, Load load) {
        return new Heat(
                id,
                "The logs endpoint, direct, " + calls,
                List.of(
                        new Entry("Off", PLOP, Mode.DIRECT, Format.PLAIN, load),
                        new Entry("On", PLOP, Mode.DIRECT, Format.WITH_ENDPOINT, load)));
    }

    private static Heat latency() {
        Load load = new Load(Calls.Kind.PLAIN, 30_000, 1, 1, 0, Load.Failure.NONE, true);
        return new Heat(
                "latency",
                "A call at 100,000 a second",
                Stream.of(PLOP, LOGBACK, LOG4J2, TINYLOG)
                        .map(library ->
                                new Entry(library, library == PLOP ? Mode.JOURNALED : Mode.QUEUED, Format.PLAIN, load))
                        .toList());
    }

    private static Entry growth(String label, Load load) {
        return new Entry(label, PLOP, Mode.JOURNALED, Format.PLAIN, load);
    }

    static Heat byId(String id) {
        return ALL.stream().filter(heat -> heat.id().equals(id)).findFirst().orElseThrow();
    }
}
