package io.plop.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import io.plop.Level;
import io.plop.LogScope;
import io.plop.connectors.internal.otel.WatchedExporter;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class OpenTelemetryTest extends Rig {
    private final int port = Receiver.freePort();
    private final Queue<LogRecord> received = new ConcurrentLinkedQueue<>();
    private final Set<String> scopes = ConcurrentHashMap.newKeySet();
    private final OpenTelemetrySdk sdk = OpenTelemetrySdk.builder()
            .setLoggerProvider(SdkLoggerProvider.builder()
                    .addLogRecordProcessor(
                            BatchLogRecordProcessor.builder(new WatchedExporter(OtlpHttpLogRecordExporter.builder()
                                            .setEndpoint("http://127.0.0.1:" + port + "/v1/logs")
                                            .setRetryPolicy(null)
                                            .build()))
                                    .build())
                    .build())
            .build();
    private HttpServer collector;

    @BeforeEach
    void startCollector() throws IOException {
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        collector.createContext("/v1/logs", exchange -> {
            byte[] body = exchange.getRequestBody().readAllBytes();
            if (body.length > 500_000) {
                exchange.sendResponseHeaders(413, -1);
                exchange.close();
                return;
            }
            ExportLogsServiceRequest.parseFrom(body).getResourceLogsList().stream()
                    .flatMap(resource -> resource.getScopeLogsList().stream())
                    .forEach(scope -> {
                        scopes.add(scope.getScope().getName());
                        received.addAll(scope.getLogRecordsList());
                    });
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
    }

    @AfterEach
    void stopAll() {
        sdk.close();
        collector.stop(0);
        GlobalOpenTelemetry.resetForTest();
    }

    private void start(String... options) {
        configure(config -> config.root(root -> root.level(Level.ALL))
                .appender("a", "opentelemetry", it -> set(it.set("open-telemetry", sdk), options)));
    }

    private static String ids(LogRecord record) {
        return HexFormat.of().formatHex(record.getTraceId().toByteArray()) + "-"
                + HexFormat.of().formatHex(record.getSpanId().toByteArray());
    }

    @Test
    void aHeldRecordHasTheSpanInWhichItWasLogged() {
        start();
        update(config ->
                config.root(root -> root.level(Level.INFO).appenders("a")).debugOnError(Map.of("loggers", "com")));
        try (LogScope scope = LogScope.open().with("traceId", "a1".repeat(16)).with("spanId", "b2".repeat(8))) {
            log.debug("in a span that ends");
            scope.with("traceId", null).with("spanId", null).fail();
        }
        engine.flush();

        assertThat(ids(received.remove())).isEqualTo("a1".repeat(16) + "-" + "b2".repeat(8));
    }

    @Test
    void aRecordHasItsTimeAttributesExceptionAndSpan() {
        start("location-info=true");
        Span span = Span.wrap(
                SpanContext.create("a1".repeat(16), "b2".repeat(8), TraceFlags.getSampled(), TraceState.getDefault()));
        MDC.put("id", "r-1");
        Context.root()
                .with(span)
                .wrap(() -> log.atError()
                        .addKeyValue("count", 2)
                        .addKeyValue("paid", true)
                        .setCause(new IllegalStateException("why"))
                        .log("Zoë {}", 1))
                .run();
        engine.flush();

        LogRecord record = received.remove();
        Map<String, AnyValue> attributes =
                record.getAttributesList().stream().collect(Collectors.toMap(KeyValue::getKey, KeyValue::getValue));
        assertThat(scopes).containsExactly("com.acme.Shop");
        assertThat(record.getBody().getStringValue()).isEqualTo("Zoë 1");
        assertThat(Instant.EPOCH.plusNanos(record.getTimeUnixNano())).isEqualTo(clock.instant());
        assertThat(ids(record))
                .isEqualTo(span.getSpanContext().getTraceId() + "-"
                        + span.getSpanContext().getSpanId());
        assertThat(attributes.get("count").getIntValue()).isEqualTo(2);
        assertThat(attributes.get("paid").getBoolValue()).isTrue();
        assertThat(Stream.of("id", "exception.type", "exception.message", "code.file.path", "thread.name")
                        .map(key -> attributes.get(key).getStringValue()))
                .containsExactly(
                        "r-1",
                        "java.lang.IllegalStateException",
                        "why",
                        "OpenTelemetryTest.java",
                        Thread.currentThread().getName());
        assertThat(attributes.get("exception.stacktrace").getStringValue())
                .startsWith("java.lang.IllegalStateException: why")
                .contains("\tat io.plop.connectors.OpenTelemetryTest.");
    }

    @Test
    void eachLevelHasItsOwnSeverityAndIdsMayComeFromTheMdc() {
        start();
        MDC.put("traceId", "00000000000000a1");
        MDC.put("spanId", "00000000000000b2");
        EnumSet.range(Level.TRACE, Level.EMERGENCY).forEach(level -> log.log(level, "m"));
        engine.flush();

        assertThat(received)
                .map(LogRecord::getSeverityNumberValue)
                .containsExactly(1, 5, 9, 10, 13, 17, 18, 21, 22, 23);
        assertThat(received).map(OpenTelemetryTest::ids).containsOnly("0".repeat(30) + "a1-00000000000000b2");
    }

    @Test
    void aCollectorThatStopsInMidStreamGetsEveryEventThoughTheyAreMoreThanTheSdkHolds() throws IOException {
        start();
        logNumbers(0, 3000);
        eventually(() -> assertThat(received).isNotEmpty());
        collector.stop(0);
        logNumbers(3000, 10_000);
        errWith("the export failed");
        startCollector();

        eventually(() -> assertThat(counters().written()).isEqualTo(10_000));
        assertThat(received.stream()
                        .map(record -> record.getBody().getStringValue())
                        .distinct())
                .isEqualTo(numbers(0, 10_000));
    }

    @Test
    void withoutSpringItWaitsForTheGlobalInstance() {
        appender("opentelemetry");
        log.info("early");
        engine.flush();
        GlobalOpenTelemetry.set(sdk);

        eventually(() -> assertThat(received).hasSize(1));
        assertThat(err()).doesNotContain("Plop:");
    }

    @Test
    void aRecordThatTheCollectorRefusesBlocksNoOther() {
        start();
        Stream.of("before", "x".repeat(600_000), "behind").forEach(log::info);
        engine.flush();

        assertThat(received).map(record -> record.getBody().getStringValue()).containsExactly("before", "behind");
        assertThat(counters().failed()).isEqualTo(1);
    }
}
