package io.plop.spring;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.util.ClassUtils;

/** A native image's hints for the optional libraries that Plop looks for by name, or calls by reflection. */
final class LibraryHints {
    private static final String OTEL = "io.opentelemetry.";
    private static final String HEALTH_INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";

    /** Plop only asks whether these are there. */
    private static final List<String> DETECTED = List.of(
            "ch.qos.logback.classic.LoggerContext",
            "ch.qos.logback.classic.spi.LoggingEvent",
            "io.micrometer.tracing.Tracer",
            "io.sentry.SentryOptions",
            "jakarta.servlet.http.HttpServletRequest",
            "java.net.http.HttpClient",
            "org.apache.kafka.clients.producer.KafkaProducer",
            "org.eclipse.angus.mail.smtp.SMTPTransport",
            "org.slf4j.bridge.SLF4JBridgeHandler",
            "org.springframework.boot.logging.StackTracePrinter",
            "org.springframework.web.context.request.RequestContextHolder",
            OTEL + "instrumentation.spring.autoconfigure.OpenTelemetryAutoConfiguration",
            OTEL + "sdk.OpenTelemetrySdk");

    /** Plop makes these, or calls their public methods. */
    private static final List<String> CALLED = List.of(
            "ch.qos.logback.classic.spi.LogbackServiceProvider",
            "io.sentry.logger.SentryLogParameters",
            "org.apache.kafka.clients.ClientUtils",
            "org.apache.kafka.common.utils.LogContext",
            "org.apache.kafka.common.utils.internals.LogContext",
            "org.hibernate.collection.spi.LazyInitializable",
            "org.hibernate.collection.spi.PersistentCollection",
            "org.hibernate.proxy.HibernateProxy",
            "org.hibernate.proxy.LazyInitializer",
            "org.springframework.boot.actuate.health.Health",
            "org.springframework.boot.actuate.health.Health$Builder",
            HEALTH_INDICATOR);

    /** OpenTelemetry's API, and the types in which an OTLP exporter tells of a collector's answer. */
    private static final List<String> CALLED_IN_OTEL = List.of(
            "api.GlobalOpenTelemetry",
            "api.OpenTelemetry",
            "api.baggage.Baggage",
            "api.baggage.BaggageEntry",
            "api.common.AttributeKey",
            "api.logs.LogRecordBuilder",
            "api.logs.Logger",
            "api.logs.LoggerProvider",
            "api.trace.Span",
            "api.trace.SpanContext",
            "api.trace.TraceFlags",
            "exporter.internal.FailedExportException$GrpcExportException",
            "exporter.internal.FailedExportException$HttpExportException",
            "exporter.sender.okhttp.internal.AutoValue_ImmutableGrpcResponse",
            "exporter.sender.okhttp.internal.AutoValue_ImmutableHttpResponse",
            "sdk.common.export.GrpcResponse",
            "sdk.common.export.GrpcStatusCode",
            "sdk.common.export.HttpResponse");

    /** Plop reads the severities' constants, and follows an exporter's fields to its sender. */
    private static final List<String> READ_IN_OTEL = List.of(
            "api.logs.Severity",
            "exporter.internal.grpc.GrpcExporter",
            "exporter.internal.http.HttpExporter",
            "exporter.otlp.http.logs.OtlpHttpLogRecordExporter",
            "exporter.otlp.internal.GrpcExporter",
            "exporter.otlp.internal.HttpExporter",
            "exporter.otlp.logs.OtlpGrpcLogRecordExporter");

    private static final List<String> PROXIED = List.of(
            HEALTH_INDICATOR,
            OTEL + "exporter.internal.grpc.GrpcSender",
            OTEL + "exporter.internal.http.HttpSender",
            OTEL + "sdk.common.export.GrpcSender",
            OTEL + "sdk.common.export.HttpSender");

    private LibraryHints() {}

    /** A class that has moved between releases is listed under each of its names. */
    static void register(RuntimeHints hints, ClassLoader loader) {
        present(DETECTED.stream(), loader).forEach(hints.reflection()::registerType);
        present(Stream.concat(CALLED.stream(), inOtel(CALLED_IN_OTEL)), loader)
                .forEach(type -> hints.reflection()
                        .registerType(
                                type, MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS, MemberCategory.INVOKE_PUBLIC_METHODS));
        present(inOtel(READ_IN_OTEL), loader)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .forEach(hints.reflection()::registerField);
        present(PROXIED.stream(), loader).forEach(type -> {
            hints.proxies().registerJdkProxy(type);
            hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
        });
    }

    private static Stream<String> inOtel(List<String> names) {
        return names.stream().map(name -> OTEL + name);
    }

    private static Stream<Class<?>> present(Stream<String> names, ClassLoader loader) {
        return names.filter(name -> ClassUtils.isPresent(name, loader))
                .map(name -> ClassUtils.resolveClassName(name, loader));
    }
}
