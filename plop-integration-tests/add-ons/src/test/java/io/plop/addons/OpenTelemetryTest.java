package io.plop.addons;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.baggage.Baggage;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.StringUtils;

/** OpenTelemetry's real Java agent and its Spring Boot starter, which export to a server on loopback. */
@Tag("slow")
class OpenTelemetryTest {
    private static final List<String> CALLS = List.of("by-slf4j", "by-plop", "by-jul", "by-log4j");

    @TempDir
    Path folder;

    static final class EarlyCall implements ApplicationListener<ApplicationStartingEvent> {
        @Override
        public void onApplicationEvent(ApplicationStartingEvent event) {
            java.util.logging.Logger.getLogger("shop")
                    .log(Level.INFO, "too-early {0}", new PlantedSecrets.Login("ann", "hidden"));
        }
    }

    @EnableAutoConfiguration
    static class App {
        public static void main(String[] args) {
            SpringApplication application = new SpringApplication(App.class);
            application.addListeners(new EarlyCall());
            try (ConfigurableApplicationContext context = application.run(args)) {
                Span span = context.getBeanProvider(OpenTelemetry.class)
                        .getIfAvailable(GlobalOpenTelemetry::get)
                        .getTracer("shop")
                        .spanBuilder("pay")
                        .startSpan();
                MDC.put("user", "captured-ann");
                MDC.put("other", "left-out");
                try (Scope scope = Context.current()
                        .with(span)
                        .with(Baggage.builder().put("shop", "north").build())
                        .makeCurrent()) {
                    assertThat(scope).isNotNull();
                    LoggerFactory.getLogger("shop").debug("hidden");
                    LoggerFactory.getLogger("shop").error("by-slf4j", new ArithmeticException());
                    Plop.getLogger("shop").info("by-plop");
                    java.util.logging.Logger.getLogger("shop").info("by-jul");
                    org.apache.logging.log4j.LogManager.getLogger("shop").info("by-log4j");
                }
                span.end();
                LoggerFactory.getLogger("shop").info("outside");
                new PlantedSecrets(3).logAll();
                java.util.logging.Logger apart = java.util.logging.Logger.getLogger("apart");
                apart.setUseParentHandlers(false);
                apart.info("not-for-plop");
                System.out.println("span " + span.getSpanContext().getTraceId() + " "
                        + span.getSpanContext().getSpanId() + " "
                        + span.getSpanContext().getTraceFlags().asHex());
            }
        }
    }

    static final class WithoutSpring {
        public static void main(String[] args) {
            Span span = GlobalOpenTelemetry.getTracer("shop").spanBuilder("pay").startSpan();
            try (Scope scope = span.makeCurrent()) {
                assertThat(scope).isNotNull();
                LoggerFactory.getLogger("shop").info("by-slf4j {}", new PlantedSecrets.Login("ann", "hidden"));
                org.apache.logging.log4j.LogManager.getLogger("shop")
                        .info("by-log4j {}", new PlantedSecrets.Login("ann", "hidden"));
            }
            System.out.println("span " + span.getSpanContext().getTraceId());
        }
    }

    @Test
    void besideLogbackTheAgentNeedsNoSpring() throws Exception {
        Path file = Files.writeString(folder.resolve("plop.properties"), """
                plop.appenders.out.type=console
                plop.appenders.out.layout.pattern=line %X{trace_id} %X{service.name}%n
                """);
        try (Receiver collector = new Receiver()) {
            List<String> options = exportingTo(
                    collector, "service.name=shop", "instrumentation.common.mdc.resource-attributes=service.name");
            options.add("-Dplop.config=" + file);
            options.add("-javaagent:" + System.getProperty("agent.jar"));
            List<String> lines = ChildApps.run(folder, ChildJvm.CLASS_PATH, options, WithoutSpring.class);

            assertThat(lines)
                    .filteredOn(line -> line.startsWith("line "))
                    .hasSize(2)
                    .containsOnly("line " + idsIn(lines) + " shop");
            assertThat(String.join("", collector.bodies))
                    .containsOnlyOnce("by-slf4j")
                    .containsOnlyOnce("by-log4j")
                    .doesNotContain("hidden");
        }
    }

    private static List<String> exportingTo(Receiver collector, String... keys) {
        Stream<String> usual = Stream.of(
                "traces.exporter=console",
                "metrics.exporter=none",
                "exporter.otlp.endpoint=http://" + collector.address(),
                "java.enabled.resource.providers=io.opentelemetry.sdk.autoconfigure.EnvironmentResourceProvider");
        return new ArrayList<>(Stream.concat(usual, Stream.of(keys))
                .map(key -> "-Dotel." + key)
                .toList());
    }

    private static String idsIn(List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith("span "))
                .findFirst()
                .orElseThrow()
                .substring("span ".length());
    }

    private Path fileWithAppender() throws IOException {
        return Files.writeString(folder.resolve("logback-spring.xml"), """
                <configuration>
                  <appender name="OTEL" class="io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender"/>
                  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
                  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
                  <root level="info"><appender-ref ref="CONSOLE"/><appender-ref ref="OTEL"/></root>
                </configuration>
                """);
    }

    private static List<String> classPath(boolean logback, boolean starter) {
        List<String> classPath = new ArrayList<>(logback ? ChildJvm.CLASS_PATH : ChildApps.withoutLogback());
        // These would ask a cloud about the machine. The agent's are turned off by a key.
        classPath.removeIf(entry -> entry.matches(".*opentelemetry-(aws|azure|gcp)-resources.*"));
        if (starter) {
            classPath.add(System.getProperty("starter.jar"));
        }
        return classPath;
    }

    @Test
    void whatOnlyLogbackWouldExportStopsAStartWithoutIt() throws Exception {
        try (Receiver collector = new Receiver()) {
            List<String> withKey = exportingTo(
                    collector, "instrumentation.logback-appender.experimental.capture-key-value-pair-attributes=true");
            List<String> withFile = exportingTo(collector);
            withFile.add("-Dlogging.config=" + fileWithAppender());

            assertThat(ChildApps.refused(folder, classPath(false, true), withKey, App.class))
                    .contains("APPLICATION FAILED TO START", "pair-attributes has no effect without Logback");
            assertThat(ChildApps.refused(folder, classPath(false, true), withFile, App.class))
                    .contains("logback-spring.xml:2", "OpenTelemetryAppender", "logback-classic");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true,false,false",
        "true,true,false",
        "false,false,false",
        "false,true,false",
        "false,true,true",
        "true,true,true"
    })
    void linesHaveTheSpansIdsAndAreExportedOnce(boolean agent, boolean logback, boolean appenderInFile)
            throws Exception {
        try (Receiver collector = new Receiver()) {
            List<String> options = exportingTo(
                    collector,
                    "instrumentation.logback-appender.experimental.capture-mdc-attributes=user,token",
                    "instrumentation.logback-appender.experimental.capture-key-value-pair-attributes=" + logback,
                    "instrumentation.logback-mdc.add-baggage=true");
            if (appenderInFile) {
                options.add("-Dlogging.config=" + fileWithAppender());
            }
            if (agent) {
                options.add("-javaagent:" + System.getProperty("agent.jar"));
            }
            List<String> lines = ChildApps.run(
                    folder,
                    classPath(logback, !agent),
                    options,
                    App.class,
                    "--logging.pattern.console=%m [%X{trace_id} %X{span_id} %X{trace_flags} %X{baggage.shop}]%n%nopex");

            String ids = idsIn(lines);
            assertThat(lines).contains("outside [   ]").noneMatch(line -> line.startsWith("DEBUG"));
            assertThat(lines)
                    .filteredOn(line -> line.startsWith("by-"))
                    .isEqualTo(CALLS.stream()
                            .map(call -> call + " [" + ids + " north]")
                            .toList());

            String exported = String.join("", collector.bodies);
            for (String once : Stream.concat(CALLS.stream(), Stream.of("Starting OpenTelemetryTest.App", "outside"))
                    .toList()) {
                assertThat(StringUtils.countOccurrencesOf(exported, once))
                        .as(once)
                        .isOne();
            }
            String traceId = new String(HexFormat.of().parseHex(ids.substring(0, 32)), ISO_8859_1);
            assertThat(StringUtils.countOccurrencesOf(exported, traceId)).isEqualTo(CALLS.size());
            assertThat(exported).contains("captured-ann", "ArithmeticException").doesNotContain("left-out", "hidden");

            // The starter adds its appender to Logback only after that call has been written.
            assertThat(StringUtils.countOccurrencesOf(exported, "too-early")).isEqualTo(agent || !logback ? 1 : 0);
            PlantedSecrets.assertNoneIn("the export", exported);
            PlantedSecrets.assertEachOnceIn("the export", exported);
            assertThat(exported).doesNotContain("Namesake", "RecordedThrowable");
            assertThat(StringUtils.countOccurrencesOf(exported, "not-for-plop")).isEqualTo(agent ? 1 : 0);
        }
    }
}
