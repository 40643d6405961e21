package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.proxies;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.resource;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.mock.env.MockEnvironment;

/** A native image is told of the libraries that Plop reaches by name. */
class NativeHintsTest {
    private final MockEnvironment environment = new MockEnvironment();

    private RuntimeHints hints(ClassLoader loader) {
        RuntimeHints hints = new RuntimeHints();
        PlopAotProcessor.register(hints, environment, loader);
        return hints;
    }

    private RuntimeHints hints() {
        return hints(getClass().getClassLoader());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.kafka.clients.producer.KafkaProducer",
                "org.eclipse.angus.mail.smtp.SMTPTransport",
                "io.opentelemetry.sdk.OpenTelemetrySdk",
                "java.net.http.HttpClient"
            })
    void anAppenderFindsItsLibrary(String name) {
        assertThat(reflection().onType(TypeReference.of(name))).accepts(hints());
    }

    @ParameterizedTest
    @CsvSource({
        "io.opentelemetry.api.trace.Span, current",
        "io.opentelemetry.api.trace.SpanContext, getTraceId",
        "io.opentelemetry.api.GlobalOpenTelemetry, isSet",
        "io.opentelemetry.api.logs.LogRecordBuilder, emit",
        "io.opentelemetry.sdk.common.export.HttpResponse, getStatusCode"
    })
    void openTelemetryCanBeCalled(String type, String method) throws Exception {
        assertThat(reflection().onMethodInvocation(type, method)).accepts(hints());
    }

    @Test
    void anExportersSenderCanBeWrapped() throws Exception {
        assertThat(reflection()
                        .onFieldAccess("io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter", "delegate")
                        .and(reflection().onFieldAccess("io.opentelemetry.api.logs.Severity", "INFO2"))
                        .and(proxies()
                                .forInterfaces(TypeReference.of("io.opentelemetry.sdk.common.export.HttpSender"))))
                .accepts(hints());
    }

    @Test
    void anAbsentLibraryGetsNoHint() {
        assertThat(reflection().onType(TypeReference.of("org.hibernate.proxy.HibernateProxy")))
                .rejects(hints());
    }

    @Test
    void storesOnTheClassPathAreIncluded(@TempDir Path folder) throws Exception {
        environment.setProperty("plop.appenders.a.ssl.trust-store", "classpath:/tls/trust.p12");
        Files.writeString(
                folder.resolve("logback-spring.xml"),
                "<configuration><location>classpath:own.p12</location></configuration>");

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(resource().forResource("tls/trust.p12").and(resource().forResource("own.p12")))
                    .accepts(hints(loader));
        }
    }
}
