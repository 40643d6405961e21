package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.PlopAutoConfiguration;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.sentry.SentryAppenderAutoConfiguration;
import io.plop.testing.ChildJvm;
import io.sentry.Sentry;
import io.sentry.SentryEvent;
import io.sentry.spring.boot4.SentryAutoConfiguration;
import io.sentry.spring.boot4.SentryLogbackAppenderAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Sentry's real starter and SDK, which send to a server on loopback. */
@Tag("slow")
class SentryTest extends WithApplication {
    private final Logger log = LoggerFactory.getLogger("shop.Till");
    private Receiver sentry;

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration({
        PlopAutoConfiguration.class,
        SentryAutoConfiguration.class,
        SentryLogbackAppenderAutoConfiguration.class,
        SentryAppenderAutoConfiguration.class
    })
    static class WithSentry {}

    /** Knows nothing of Plop. */
    @EnableAutoConfiguration
    static class App {
        public static void main(String[] args) {
            try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
                Logger log = LoggerFactory.getLogger(context.getEnvironment().getProperty("name"));
                MDC.put("user", "ann");
                MDC.put("region", "eu");
                log.debug("hidden");
                log.info("order {} of {}", 7, "ann");
                log.warn("slow");
                Exception failure = new IllegalStateException("declined", new IOException("timeout"));
                log.error(MarkerFactory.getMarker("PAY"), "payment {} failed", 7, failure);
                Sentry.flush(60_000);
            }
        }
    }

    @BeforeEach
    void listen() throws IOException {
        sentry = new Receiver();
    }

    @AfterEach
    void stopListening() {
        Sentry.close();
        sentry.close();
    }

    private String dsn() {
        return "sentry.dsn=http://key@" + sentry.address() + "/1";
    }

    private void startWithSentry(String... keys) {
        start(
                new SpringApplicationBuilder(WithSentry.class),
                Stream.concat(Stream.of(dsn()), Stream.of(keys)).toArray(String[]::new));
    }

    private Stream<JsonNode> items() {
        return sentry.bodies.stream().flatMap(String::lines).map(JsonMapper.shared()::readTree);
    }

    private List<JsonNode> events() {
        Sentry.flush(60_000);
        return items().filter(item -> item.has("logger")).toList();
    }

    private List<String> sent() {
        return events().stream()
                .map(event -> event.at("/message/formatted").asString())
                .toList();
    }

    /** All that the SDK sends about log calls, without times, ids and what tells of the JVM. */
    private List<String> sentByApp(Predicate<String> leftOut) throws Exception {
        sentry.bodies.clear();
        ChildApps.run(
                Files.createTempDirectory(folder, "run"),
                ChildJvm.CLASS_PATH.stream().filter(leftOut.negate()).toList(),
                List.of(),
                App.class,
                "--" + dsn(),
                "--name=shop.Till",
                "--spring.main.log-startup-info=false",
                "--sentry.context-tags=region",
                "--sentry.logs.enabled=true");
        List<String> sent = new ArrayList<>();
        for (JsonNode event : events()) {
            event.get("breadcrumbs").forEach(each -> ((ObjectNode) each).remove("timestamp"));
            Stream.of("/message", "/logger", "/level", "/tags", "/extra", "/contexts/MDC", "/breadcrumbs", "/exception")
                    .forEach(part -> sent.add(part + " " + event.at(part)));
        }
        items().flatMap(item -> item.path("items").valueStream()).forEach(line -> {
            sent.add(line.get("level") + " " + line.get("body"));
            line.get("attributes").properties().stream()
                    .map(Object::toString)
                    .filter(attribute -> attribute.matches("(sentry.(message|origin)|mdc).*"))
                    .sorted()
                    .forEach(sent::add);
        });
        return sent;
    }

    @Test
    void sentryGetsWhatItsOwnAppenderSendsWithAndWithoutLogback() throws Exception {
        List<String> expected = sentByApp(ChildJvm::isPlop);

        assertThat(expected.toString()).contains("payment 7 failed", "timeout", "mdc.region", "slow", "PAY");
        assertThat(sentByApp(ChildApps::isLogback)).isEqualTo(expected);
        assertThat(sentByApp(entry -> false)).isEqualTo(expected);
    }

    @Test
    void secretsAreMaskedAndExceptionsKeepTheirClass() {
        startWithSentry("plop.masking.patterns=secret-\\d+", "sentry.logs.enabled=true");
        MDC.put("password", "hunter2");
        Exception failure = new IllegalStateException("secret-1", new IOException("secret-2"));
        failure.addSuppressed(new ArithmeticException());
        log.info("key secret-3");
        log.error("key {}", "secret-4", failure);

        assertThat(events())
                .singleElement()
                .satisfies(event -> assertThat(event.at("/exception/values"))
                        .extracting(each -> each.get("module").asString() + " "
                                + each.get("type").asString())
                        .containsExactly(
                                "java.io IOException",
                                "java.lang ArithmeticException",
                                "java.lang IllegalStateException"));
        assertThat(sentry.bodies.toString())
                .contains("sentry.message.parameter.0")
                .doesNotContain("secret-", "hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sentry.ignored-exceptions-for-type=java.io.IOException", "sentry.ignored-errors=.*IOException.*"
            })
    void aMaskedExceptionThatIsIgnoredIsNotSent(String ignoring) {
        startWithSentry("plop.masking.patterns=secret-\\d+", ignoring);
        log.error("ignored", new IOException("secret-1"));
        log.error("sent", new IllegalStateException("secret-1"));

        assertThat(sent()).containsExactly("sent");
    }

    @Test
    void aMaskedExceptionIsSentOnceAsAnyOtherIs() {
        startWithSentry("plop.masking.patterns=secret-\\d+");
        Exception failure = new IOException("secret-1");
        log.error("first", failure);
        log.error("again", failure);
        log.error("wrapped", new IllegalStateException(failure));
        log.error("another", new IOException("secret-1"));

        assertThat(sent()).containsExactly("first", "another");
        assertThat(sentry.bodies.toString()).doesNotContain("secret-");
    }

    @Test
    void sentrysKeysChooseTheLevelsAndLoggers() {
        startWithSentry(
                "sentry.logging.minimum-event-level=warn",
                "sentry.logging.minimum-breadcrumb-level=debug",
                "sentry.logging.loggers=shop,shop.Till",
                "logging.level.shop=debug",
                "plop.enabled=false");
        log.debug("crumb");
        LoggerFactory.getLogger("other").error("elsewhere");
        Plop.getLogger("shop.Till").warn("warned");

        assertThat(sent()).containsExactly("warned");
        assertThat(events().get(0).at("/breadcrumbs/0/message").asString()).isEqualTo("crumb");
    }

    @Test
    void aSampledRequestLeavesEachBreadcrumbAtOnceAndOnce() {
        startWithSentry("plop.requests.sample=0");
        WorkUnit unit = WorkUnit.open("io.plop.requests", "1", ThreadContext.current());
        ThreadContext outside = unit.context().enter();
        Sentry.clearBreadcrumbs();
        log.info("crumb");
        SentryEvent own = new SentryEvent();
        own.setLogger("not Plop");
        Sentry.captureEvent(own);
        log.error("failed");
        outside.install();

        assertThat(events())
                .map(event -> event.get("breadcrumbs").findValuesAsString("message"))
                .containsExactly(List.of("crumb"), List.of("crumb"));
    }

    @Test
    void loggingToSentryCanBeTurnedOff() {
        startWithSentry("sentry.logging.enabled=false");
        log.error("failed");

        assertThat(sent()).isEmpty();
    }

    private String fileWithAppender() throws IOException {
        return "logging.config=" + Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <appender name="SENTRY" class="io.sentry.logback.SentryAppender">
                    <minimumEventLevel>WARN</minimumEventLevel>
                  </appender>
                  <root level="info"><appender-ref ref="SENTRY"/></root>
                </configuration>
                """);
    }

    @Test
    void anAppenderInALogbackFileIsNotDoubled() throws IOException {
        startWithSentry(fileWithAppender());
        log.warn("warned");
        log.error("failed");
        Plop.getLogger("shop").error("injected");

        assertThat(LogbackSupport.hasAppender("ROOT", "io.sentry.logback.SentryAppender"))
                .isTrue();
        assertThat(sent()).containsExactly("warned", "failed", "injected");
    }

    @Test
    void withoutLogbackAnAppenderInAFileStopsTheStart() throws Exception {
        String report = ChildApps.refused(
                folder, ChildApps.withoutLogback(), List.of(), App.class, "--" + dsn(), "--" + fileWithAppender());

        assertThat(report).contains("io.sentry.logback.SentryAppender", "logback.xml:2", "logback-classic");
    }
}
