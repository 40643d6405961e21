package io.plop.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.opentelemetry.sdk.logs.ReadWriteLogRecord;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import io.plop.connectors.Collector.Answer;
import io.plop.connectors.internal.otel.WatchedExporter;
import io.plop.testing.Rig;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each status of OTLP, through the real exporters. */
class OtlpAnswersTest extends Rig {
    private final Collector collector = new Collector();

    /** How many flushes get an earlier one's result, as they do while the SDK's thread waits for a core just after that. */
    private final AtomicInteger staleFlushes = new AtomicInteger();

    private OpenTelemetrySdk sdk;

    private void start(String transport) throws IOException {
        LogRecordProcessor batching = BatchLogRecordProcessor.builder(new WatchedExporter(collector.start(transport)))
                .setScheduleDelay(Duration.ofHours(1))
                .build();
        LogRecordProcessor lagging = new LogRecordProcessor() {
            @Override
            public void onEmit(Context context, ReadWriteLogRecord record) {
                batching.onEmit(context, record);
            }

            @Override
            public CompletableResultCode forceFlush() {
                return staleFlushes.getAndDecrement() > 0 ? CompletableResultCode.ofSuccess() : batching.forceFlush();
            }

            @Override
            public CompletableResultCode shutdown() {
                return batching.shutdown();
            }
        };
        sdk = OpenTelemetrySdk.builder()
                .setLoggerProvider(SdkLoggerProvider.builder()
                        .addLogRecordProcessor(lagging)
                        .build())
                .build();
        configure(config -> config.appender("a", "opentelemetry", it -> it.set("open-telemetry", sdk)));
    }

    @AfterEach
    void stop() throws IOException {
        engine.shutdown();
        sdk.close();
        collector.close();
    }

    @Test
    void theResultOfAnEarlierFlushConfirmsNoRecord() throws IOException {
        collector.answers = bodies -> bodies.contains("odd") ? new Answer(400, "", 0) : Answer.TAKEN;
        start("http");
        log.info("first");
        hurryUntil(1, 0);
        staleFlushes.set(5);
        Stream.of("odd", "last").forEach(log::info);
        hurryUntil(2, 1);

        assertThat(collector.stored).containsExactly("first", "last");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "http,400,",
        "http,413,",
        "http,500,",
        "grpc,2,",
        "grpc,3,",
        "grpc,6,",
        "grpc,9,",
        "grpc,13,",
        "grpc,8,",
        "grpc,8,grpc: received message larger than max (5 vs. 4)"
    })
    void aRecordThatMustNotBeSentAgainBlocksNoOther(String transport, int status, String reason) throws IOException {
        collector.answers =
                bodies -> bodies.contains("odd") ? new Answer(status, Objects.toString(reason, ""), 0) : Answer.TAKEN;
        start(transport);
        Stream.of("first", "odd", "last").forEach(log::info);
        hurryUntil(2, 1);

        assertThat(collector.stored).containsExactly("first", "last");
    }

    @ParameterizedTest
    @CsvSource({
        "http,400,will try again",
        "http,422,will try again",
        "http,429,will try again",
        "http,502,will try again",
        "http,503,will try again",
        "http,504,will try again",
        "http,401,set-up",
        "http,403,set-up",
        "http,404,set-up",
        "grpc,1,will try again",
        "grpc,3,will try again",
        "grpc,4,will try again",
        "grpc,9,will try again",
        "grpc,8,will try again",
        "grpc,10,will try again",
        "grpc,11,will try again",
        "grpc,13,will try again",
        "grpc,14,will try again",
        "grpc,15,will try again",
        "grpc,5,set-up",
        "grpc,7,set-up",
        "grpc,12,set-up",
        "grpc,16,set-up"
    })
    void recordsOutlastAFailureThatIsNotTheirs(String transport, int status, String said) throws IOException {
        collector.answers = bodies -> new Answer(status, "why", 0);
        start(transport);
        logNumbers(0, 3);
        assertThat(errWith("status " + status)).contains(said);
        collector.answers = bodies -> Answer.TAKEN;
        hurryUntil(3, 0);

        assertThat(collector.stored).isEqualTo(numbers(0, 3));
    }

    @Test
    void recordsOutlastPlainHttpOnATlsPort() throws IOException {
        collector.answers = bodies -> new Answer(400, "Client sent an HTTP request to an HTTPS server.", 0);
        start("http");
        logNumbers(0, 3);
        errWith("until its set-up is corrected");
        collector.answers = bodies -> Answer.TAKEN;
        hurryUntil(3, 0);
    }

    @ParameterizedTest
    @CsvSource({"http,504", "grpc,4"})
    void anExportThatTimesOutIsMadeSmaller(String transport, int status) throws IOException {
        collector.answers = bodies -> bodies.size() > 10 ? new Answer(status, "", 0) : Answer.TAKEN;
        start(transport);
        logNumbers(0, 40);
        hurryUntil(40, 0);

        assertThat(collector.stored).isEqualTo(numbers(0, 40));
    }

    @ParameterizedTest
    @ValueSource(strings = {"http", "grpc"})
    void aPartialSuccessIsCountedAndNotSentAgain(String transport) throws IOException {
        collector.answers = bodies -> {
            long odd = bodies.stream().filter("odd"::equals).count();
            return odd == 0 ? Answer.TAKEN : new Answer(0, "too old", odd);
        };
        start(transport);
        Stream.of("first", "odd", "odd", "last").forEach(log::info);
        hurryUntil(2, 2);
        errWith("lost events that the collector rejected: too old");
        collector.answers = bodies -> new Answer(0, "please upgrade", 0);
        log.info("warned");
        hurryUntil(3, 2);

        errWith("a warning from the collector: please upgrade");
        assertThat(collector.stored).containsExactly("first", "odd", "odd", "last", "warned");
    }
}
