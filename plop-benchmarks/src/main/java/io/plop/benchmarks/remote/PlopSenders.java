package io.plop.benchmarks.remote;

import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import io.plop.ConfigBuilder.AppenderSettings;
import io.plop.Level;
import io.plop.Plop;
import io.plop.connectors.internal.otel.WatchedExporter;
import java.io.Flushable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/** Plop's appenders with their defaults, masking included. */
final class PlopSenders {
    private PlopSenders() {}

    static Flushable loki(Map<String, String> options) throws IOException {
        Server loki = Server.http(204);
        configure(
                "loki",
                it -> options.forEach(it.set("url", "http://" + loki.address()).pattern(RemoteCases.PATTERN)::set));
        return loki.arrivalAfter(Plop::flush);
    }

    static Flushable socket() throws IOException {
        Server receiver = Server.tcp();
        configure(
                "socket",
                it -> it.set("host", Server.LOOPBACK.getHostAddress())
                        .set("port", receiver.port())
                        .set("layout", "logstash"));
        return receiver.arrival();
    }

    static Flushable kafka() throws IOException {
        int port = Broker.freePort();
        configure(
                "kafka",
                it -> it.set("bootstrap-servers", Broker.address(port))
                        .set("topic", Broker.TOPIC)
                        .pattern(RemoteCases.PATTERN));
        return Broker.start(port).arrival();
    }

    /** The exporter is wrapped as the starter wraps it, so that an event leaves the queue only once it is exported. */
    static Flushable openTelemetry() throws IOException {
        Server collector = Server.http(200);
        Object sdk = Sdk.with(BatchLogRecordProcessor.builder(new WatchedExporter(Sdk.exporter(collector))));
        configure("opentelemetry", it -> it.set("open-telemetry", sdk));
        return collector.arrival();
    }

    private static void configure(String type, Consumer<AppenderSettings> options) {
        Plop.configure(config -> config.root(root -> root.level(Level.OFF))
                .logger(RemoteCases.PACKAGE, Level.INFO)
                .appender("remote", type, options));
    }
}
