package io.plop.requests;

import static io.opentelemetry.api.common.AttributeKey.longKey;
import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.SERVLET;

import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.SimpleLogRecordProcessor;
import io.opentelemetry.sdk.testing.exporter.InMemoryLogRecordExporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

class FormatsTest extends AppRig {
    private static final String ALL = "plop.requests.log=all";
    private static final String TEXT = "logging.structured.format.file=";

    @Test
    void bootsLineShowsTheIdAndThePairs() throws Exception {
        start(SERVLET, Shop.class, List.of(), ALL, TEXT);
        String id = idOf(call("POST", "/plain/works"));

        eventually(() -> assertThat(file())
                .anyMatch(line -> line.matches(".*] \\[" + id + "] shop +: working on works"))
                .anyMatch(
                        line -> line.matches(".*] \\[" + id + "] io.plop.requests +: POST /plain/\\{how} 200 in \\d+ ms"
                                + " http.request.method=POST .* event.outcome=success order=works")));
    }

    @Test
    void theTraceIdTakesTheIdsPlace() throws Exception {
        start(SERVLET, Shop.class, List.of("actuator"), ALL, TEXT);
        call("GET", "/plain/works", "X-Request-Id", "mine");

        assertThat(file()).anyMatch(line -> line.matches(".*] \\[\\w{32}-\\w{16}] shop +: working on works"));
    }

    @Test
    void ecsNestsThePairs() throws Exception {
        start(SERVLET, Shop.class, List.of(), ALL, "logging.structured.format.file=ecs");
        call("GET", "/plain/throws");

        eventually(() -> assertThat(file())
                .filteredOn(line -> line.contains("\"io.plop.requests\""))
                .singleElement()
                .asString()
                .contains(
                        "\"http\":{\"request\":{\"method\":\"GET\"},\"route\":\"/plain/{how}\","
                                + "\"response\":{\"status_code\":500}}",
                        "\"url\":{\"path\":\"/plain/throws\"}",
                        "\"error\":{\"type\":\"java.lang.IllegalStateException\"")
                .containsPattern("\"event\":\\{\"duration\":\\d+,\"outcome\":\"failure\"}"));
    }

    @Import(Shop.class)
    static class Exporting {
        final InMemoryLogRecordExporter exporter = InMemoryLogRecordExporter.create();

        @Bean
        OpenTelemetrySdk sdk() {
            return OpenTelemetrySdk.builder()
                    .setLoggerProvider(SdkLoggerProvider.builder()
                            .addLogRecordProcessor(SimpleLogRecordProcessor.create(exporter))
                            .build())
                    .build();
        }
    }

    @Test
    void openTelemetryGetsTypedAttributesAndTheTrace() throws Exception {
        start(SERVLET, Exporting.class, List.of("actuator"), ALL, "plop.appenders.otel.type=opentelemetry");
        String id = idOf(call("GET", "/plain/throws"));

        eventually(() -> assertThat(context.getBean(Exporting.class).exporter.getFinishedLogRecordItems())
                .filteredOn(
                        record -> record.getInstrumentationScopeInfo().getName().equals("io.plop.requests"))
                .singleElement()
                .satisfies(record -> {
                    assertThat(record.getSpanContext().getTraceId()).isEqualTo(id);
                    assertThat(record.getAttributes().asMap())
                            .containsEntry(longKey("http.response.status_code"), 500L)
                            .containsEntry(stringKey("http.route"), "/plain/{how}")
                            .containsEntry(stringKey("exception.message"), "cause of throws")
                            .containsKey(longKey("event.duration"));
                }));
    }
}
