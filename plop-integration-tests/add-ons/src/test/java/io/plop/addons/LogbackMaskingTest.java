package io.plop.addons;

import static net.logstash.logback.argument.StructuredArguments.entries;
import static net.logstash.logback.argument.StructuredArguments.fields;
import static net.logstash.logback.argument.StructuredArguments.kv;
import static net.logstash.logback.argument.StructuredArguments.raw;
import static net.logstash.logback.marker.Markers.append;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.pattern.ClassicConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.classic.turbo.MarkerFilter;
import ch.qos.logback.core.read.ListAppender;
import io.plop.LogScope;
import io.plop.addons.PlantedSecrets.Login;
import io.plop.addons.PlantedSecrets.Refused;
import io.plop.testing.ChildJvm;
import io.sentry.Sentry;
import io.sentry.SentryOptions;
import io.sentry.logback.SentryAppender;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.logstash.logback.encoder.LogstashEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.logging.structured.StructuredLogFormatter;
import org.springframework.context.ApplicationListener;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Whatever Logback runs gets masked events, with no masking key set. */
public class LogbackMaskingTest extends WithApplication {
    private static final String SECRET = "made-up-1234";

    private final Logger till = logback.getLogger("shop.Till");

    /** A conversion word of the application's own, which makes Logback run the appender. */
    public static final class Everything extends ClassicConverter {
        @Override
        public String convert(ILoggingEvent event) {
            return allOf(event);
        }
    }

    public static final class Formatter implements StructuredLogFormatter<ILoggingEvent> {
        @Override
        public String format(ILoggingEvent event) {
            return allOf(event) + "\n";
        }
    }

    /** Its text shows less than its getters. */
    public static final class Account {
        private final String name;
        private final String password;

        Account(String name, String password) {
            this.name = name;
            this.password = password;
        }

        public String getName() {
            return name;
        }

        public String getPassword() {
            return password;
        }

        @Override
        public String toString() {
            return "Account";
        }
    }

    static final class WithoutSpring {
        public static void main(String[] args) {
            ListAppender<ILoggingEvent> appender = new ListAppender<>();
            appender.start();
            ((LoggerContext) LoggerFactory.getILoggerFactory())
                    .getLogger("ROOT")
                    .addAppender(appender);
            MDC.put("token", SECRET);
            LoggerFactory.getLogger("shop").info("{}", new Login("ann", SECRET));
            System.out.println("heard " + allOf(appender.list.get(0)));
        }
    }

    private static String allOf(ILoggingEvent event) {
        IThrowableProxy thrown = event.getThrowableProxy();
        return Stream.of(
                        event.getFormattedMessage(),
                        event.getMessage(),
                        Arrays.deepToString(event.getArgumentArray()),
                        event.getMDCPropertyMap(),
                        event.getKeyValuePairs(),
                        event.getMarkerList(),
                        thrown == null ? "" : ThrowableProxyUtil.asString(thrown))
                .map(String::valueOf)
                .collect(Collectors.joining(" | "));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void noPlantedSecretComesOutByAnyWay(long seed) throws Exception {
        Path file = Files.writeString(folder.resolve("logback-spring.xml"), """
                <configuration>
                  <conversionRule conversionWord="everything" class="%2$s"/>
                  <appender name="WORD" class="ch.qos.logback.core.FileAppender">
                    <file>%1$s/word</file><encoder><pattern>%%everything%%n</pattern></encoder>
                  </appender>
                  <appender name="BOOT" class="ch.qos.logback.core.FileAppender">
                    <file>%1$s/formatter</file>
                    <encoder class="org.springframework.boot.logging.logback.StructuredLogEncoder">
                      <format>%3$s</format>
                    </encoder>
                  </appender>
                  <root level="info"><appender-ref ref="WORD"/><appender-ref ref="BOOT"/></root>
                </configuration>
                """.formatted(
                        folder, Everything.class.getName(), Formatter.class.getName()));
        start("logging.config=" + file);
        Logger planted = logback.getLogger(PlantedSecrets.LOGGER);
        List<ILoggingEvent> seen = listenTo(PlantedSecrets.LOGGER);
        ListAppender<ILoggingEvent> queued = new ListAppender<>();
        queued.start();
        AsyncAppender async = new AsyncAppender();
        async.setContext(logback);
        async.setMaxFlushTime(0);
        async.addAppender(queued);
        async.start();
        planted.addAppender(async);

        try (Receiver sentry = new Receiver()) {
            planted.addAppender(sentryAppender(sentry));
            new PlantedSecrets(seed).logAll();
            Sentry.flush(60_000);
            Sentry.close();
            String sent = String.join("\n", sentry.bodies);
            PlantedSecrets.assertNoneIn("Sentry", sent);
            PlantedSecrets.assertEachOnceIn(
                    "Sentry",
                    sent.lines()
                            .map(line -> JsonMapper.shared().readTree(line).at("/message/formatted"))
                            .toList()
                            .toString());
            assertThat(sent)
                    .contains("\"type\":\"PlantedSecrets$Refused\"", "\"type\":\"IllegalStateException\"")
                    .doesNotContain("Namesake", "RecordedThrowable");
        }
        async.stop();

        for (List<ILoggingEvent> events : List.of(seen, queued.list)) {
            PlantedSecrets.assertEachOnceIn("an appender", messages(events).toString());
            events.forEach(event -> PlantedSecrets.assertNoneIn("an appender", allOf(event) + json(event)));
        }
        for (String name : List.of("word", "formatter")) {
            String written = Files.readString(folder.resolve(name));
            PlantedSecrets.assertNoneIn(name, written);
            PlantedSecrets.assertEachOnceIn(name, written.replaceAll(" \\| .*", ""));
        }
    }

    private SentryAppender sentryAppender(Receiver sentry) {
        SentryOptions options = new SentryOptions();
        options.setDsn("http://key@" + sentry.address() + "/1");
        options.setMaxQueueSize(2 * PlantedSecrets.CALLS);
        options.setMaxBreadcrumbs(2);
        options.setAttachServerName(false);
        SentryAppender appender = new SentryAppender();
        appender.setContext(logback);
        appender.setOptions(options);
        appender.start();
        return appender;
    }

    private JsonNode json(ILoggingEvent event) {
        LogstashEncoder encoder = new LogstashEncoder();
        encoder.setContext(logback);
        encoder.setIncludeNonStructuredArguments(true);
        encoder.setFindAndRegisterJacksonModules(false);
        encoder.start();
        return JsonMapper.shared().readTree(encoder.encode(event));
    }

    @Test
    void aFormatterThatPlopRunsGetsMaskedMarkersAndTheExceptionsClass() {
        start("logging.structured.format.file=" + Formatter.class.getName());
        till.error(append("password", SECRET), "failed", new Refused(SECRET));

        assertThat(String.join("\n", written()))
                .contains("password=******", Refused.class.getName() + ": nobody knows ******")
                .doesNotContain(SECRET);
    }

    @Test
    void structuredArgumentsAreMaskedAndStayFields() {
        start();
        List<ILoggingEvent> seen = listenTo("shop");
        Object order = kv("order", 7);
        till.info(
                "{} {}",
                order,
                kv("password", SECRET),
                kv("login", new Login("ann", SECRET)),
                kv("account", new Account("ann", SECRET)),
                entries(Map.of("token", SECRET, "items", 2)),
                raw("body", "{\"secret\":\"" + SECRET + "\",\"n\":1}"));
        till.info("unwrapped", fields(new Account("ann", SECRET)));

        JsonNode json = json(seen.get(0));
        assertThat(json.toString() + json(seen.get(1))).doesNotContain(SECRET);
        assertThat(Stream.of("/password", "/login/password", "/account/password", "/token", "/body/secret"))
                .allMatch(path -> json.at(path).asString().equals("******"));
        assertThat(Stream.of("/order", "/login/user", "/account/name", "/items", "/body/n")
                        .map(path -> json.at(path).toString()))
                .containsExactly("7", "\"ann\"", "\"ann\"", "2", "1");
        assertThat(seen.get(0).getArgumentArray()[0]).isSameAs(order);
        assertThat(json(seen.get(1)).at("/name").asString()).isEqualTo("ann");
    }

    @Test
    void anEncoderFindsNoSecretThroughTheGettersOfAPair() {
        start();
        List<ILoggingEvent> seen = listenTo("shop");
        Object harmless = Map.of("region", List.of("north", 7L));
        till.atInfo()
                .addKeyValue("account", new Account("ann", SECRET))
                .addKeyValue("all", List.of(new Account("bob", SECRET)))
                .addKeyValue("shop", harmless)
                .log("opened");

        JsonNode json = json(seen.get(0));
        assertThat(json.toString()).doesNotContain(SECRET);
        assertThat(Stream.of("/account/name", "/account/password", "/all/0/name")
                        .map(path -> json.at(path).asString()))
                .containsExactly("ann", "******", "bob");
        assertThat(seen.get(0).getKeyValuePairs().get(0).value).hasToString("Account");
        assertThat(seen.get(0).getKeyValuePairs().get(2).value).isSameAs(harmless);
    }

    @Test
    void markersAreMaskedAndStayFieldsAndTags() {
        start();
        List<ILoggingEvent> seen = listenTo("shop");
        Marker harmless = append("order", Map.of("id", 7)).and(append("items", List.of(1, 2)));
        till.info(harmless, "one");
        till.info(
                append("order", 7)
                        .and(MarkerFactory.getMarker("AUDIT"))
                        .and(append("account", new Account("ann", SECRET))),
                "two");

        assertThat(seen.get(0).getMarkerList().get(0)).isSameAs(harmless);
        JsonNode json = json(seen.get(1));
        assertThat(Stream.of("/order", "/tags", "/account/name", "/account/password")
                        .map(path -> json.at(path).toString()))
                .containsExactly("7", "[\"AUDIT\"]", "\"ann\"", "\"******\"");
    }

    @Test
    void anEventThatWasHeldKeepsItsFields() {
        start("plop.debug-on-error.loggers=shop");
        List<ILoggingEvent> seen = listenTo("shop");
        try (LogScope scope = LogScope.open()) {
            assertThat(scope).isNotNull();
            till.debug(append("token", SECRET), "step {}", kv("step", 1), kv("password", SECRET));
            till.error("failed");
        }

        JsonNode json = json(seen.get(0));
        assertThat(json.at("/step").asInt()).isOne();
        assertThat(json.toString())
                .contains("\"token\":\"******\"", "\"password\":\"******\"")
                .doesNotContain(SECRET);
    }

    @Test
    void aMaskedThrowableKeepsItsClassNamesAndFrames() {
        start();
        List<ILoggingEvent> seen = listenTo("shop");
        Refused refused = new Refused(SECRET);
        Throwable outer = new CompletionException(refused);
        outer.addSuppressed(new URISyntaxException("a b", "no space"));
        outer.addSuppressed(new UncheckedIOException("closing", new java.io.IOException()));
        till.error("failed", outer);

        ThrowableProxy proxy = (ThrowableProxy) seen.get(0).getThrowableProxy();
        assertThat(ThrowableProxyUtil.asString(proxy))
                .isEqualTo(
                        ThrowableProxyUtil.asString(new ThrowableProxy(outer)).replace(SECRET, "******"));
        assertThat(proxy.getSuppressed()[0].getClassName()).isEqualTo(URISyntaxException.class.getName());
        assertThat(proxy.getThrowable()).isInstanceOf(CompletionException.class);
        Throwable cause = proxy.getThrowable().getCause();
        assertThat(cause.getClass().getName()).isEqualTo(Refused.class.getName());
        assertThat(cause).hasMessage("nobody knows ******");
        assertThat(cause.getStackTrace()).isEqualTo(refused.getStackTrace());
    }

    @Test
    void aCallWithoutAMessageIsMaskedAndAQuestionLogsNothing() {
        start();
        List<ILoggingEvent> seen = listenTo("shop");
        till.error(append("password", SECRET), null);
        MDC.put("token", SECRET);
        assertThat(till.isErrorEnabled()).isTrue();
        assertThat(till.isDebugEnabled()).isFalse();
        till.error(new IllegalStateException().getMessage());

        assertThat(seen).hasSize(2).noneMatch(event -> allOf(event).contains(SECRET));
        assertThat(written()).containsExactly("ERROR null", "ERROR null");
    }

    @Test
    void aCallThatATurboFilterAcceptsIsMasked() {
        start();
        MarkerFilter filter = new MarkerFilter();
        filter.setMarker("WANTED");
        filter.setOnMatch("ACCEPT");
        filter.start();
        logback.addTurboFilter(filter);
        List<ILoggingEvent> seen = listenTo("shop");
        till.trace(MarkerFactory.getMarker("WANTED"), "{}", new Login("ann", SECRET));

        assertThat(messages(seen)).containsExactly("Login[user=ann, password=******]");
        assertThat(seen.get(0).getLevel()).isEqualTo(Level.TRACE);
    }

    @Test
    void maskingComesBackWhenCodeHasEmptiedTheTurboFilters() {
        start();
        List<ILoggingEvent> seen = listenTo("shop");
        logback.resetTurboFilterList();
        till.info("one");
        till.info("{}", new Login("ann", SECRET));

        assertThat(messages(seen)).containsExactly("one", "Login[user=ann, password=******]");
        assertThat(written()).hasSize(2);
    }

    @Test
    void aCallBeforeTheEnvironmentIsReadyIsMaskedByTheConfiguration() {
        ListAppender<ILoggingEvent> appender = new ListAppender<>();
        ApplicationListener<ApplicationStartingEvent> early = new ApplicationListener<>() {
            @Override
            public void onApplicationEvent(ApplicationStartingEvent event) {
                appender.start();
                till.addAppender(appender);
                MDC.put("shoe", SECRET);
                till.info("{}", new Login("ann", SECRET));
            }
        };
        start(new SpringApplicationBuilder(Bare.class).listeners(early), "plop.masking.keys=shoe");

        assertThat(appender.list).hasSize(1).noneMatch(event -> allOf(event).contains(SECRET));
    }

    @Test
    void anApplicationWithoutSpringIsMaskedToo() throws Exception {
        assertThat(ChildApps.run(folder, ChildJvm.CLASS_PATH, List.of(), WithoutSpring.class))
                .anyMatch(line -> line.startsWith("heard Login[user=ann, password=******]"))
                .noneMatch(line -> line.contains(SECRET));
    }
}
