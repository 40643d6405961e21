package io.plop.benchmarks.remote;

import static io.plop.benchmarks.Library.LOG4J2_WITH_CLIENTS;
import static io.plop.benchmarks.Library.LOGBACK_WITH_CLIENTS;
import static io.plop.benchmarks.Library.PLOP_WITH_CLIENTS;

import io.plop.benchmarks.Case;
import io.plop.benchmarks.Entry;
import io.plop.benchmarks.Load;
import java.util.List;
import java.util.Map;

/** A service's calls through a remote appender, timed until the server has counted the last event. */
public final class RemoteCases {
    /** In a turn. They are about twice what Plop's queue holds. */
    static final int EVENTS = 32_000;

    /** Only the service's loggers are on, as the servers and clients log too. */
    static final String PACKAGE = "com.example";

    static final String PATTERN = "%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger %X - %msg%n";

    // The set-ups are lambdas, as a method reference would load a class whose library only that entry's JVM has.
    private static final Entry LOKI4J = new Entry(
            "Loki4j, which does not compress", LOGBACK_WITH_CLIENTS, () -> LogbackSenders.loki4j(), List.of());
    private static final Entry LOGSTASH = new Entry(
            "Logstash's TCP appender, waiting for room",
            LOGBACK_WITH_CLIENTS,
            () -> LogbackSenders.logstash(),
            List.of());
    private static final Entry LOG4J = new Entry(
            "Log4j 2 without `syncSend`, in batches", LOG4J2_WITH_CLIENTS, () -> Log4jSenders.kafka(), List.of());
    private static final Entry OPEN_TELEMETRY = new Entry(
            "OpenTelemetry's appender, with a queue for the whole turn, as its default drops events",
            LOGBACK_WITH_CLIENTS,
            () -> LogbackSenders.openTelemetry(),
            List.of());

    public static final List<Case> ALL = List.of(
            of("loki", "`loki`", () -> PlopSenders.loki(Map.of()), LOKI4J),
            of(
                    "loki-plain",
                    "`loki` with `compression: none`",
                    () -> PlopSenders.loki(Map.of("compression", "none")),
                    LOKI4J),
            of("socket", "`socket`", () -> PlopSenders.socket(), LOGSTASH),
            of("kafka", "`kafka`", () -> PlopSenders.kafka(), LOG4J),
            of("opentelemetry", "`opentelemetry`", () -> PlopSenders.openTelemetry(), OPEN_TELEMETRY));

    private RemoteCases() {}

    private static Case of(String id, String title, Entry.Setup plop, Entry peer) {
        return new Case(
                id, title, Load.service(EVENTS), List.of(new Entry("Plop", PLOP_WITH_CLIENTS, plop, List.of()), peer));
    }
}
