package io.plop.benchmarks.remote;

import io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessorBuilder;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;

/** OpenTelemetry's SDK, with a batch processor and the exporter for OTLP over HTTP. */
final class Sdk {
    private Sdk() {}

    static LogRecordExporter exporter(Server collector) {
        return OtlpHttpLogRecordExporter.builder()
                .setEndpoint("http://" + collector.address() + "/v1/logs")
                .build();
    }

    static OpenTelemetrySdk with(BatchLogRecordProcessorBuilder processor) {
        return OpenTelemetrySdk.builder()
                .setLoggerProvider(SdkLoggerProvider.builder()
                        .addLogRecordProcessor(processor.build())
                        .build())
                .build();
    }
}
