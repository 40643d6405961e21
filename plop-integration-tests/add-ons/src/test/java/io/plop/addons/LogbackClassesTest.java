package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.turbo.MarkerFilter;
import ch.qos.logback.classic.util.ContextInitializer;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.AppenderBase;
import io.plop.Plop;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import nl.altindag.log.LogCaptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.spi.LocationAwareLogger;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

/** Code that uses Logback's classes. Some tests also run with a key by which a logger's level alone cannot judge a call. */
class LogbackClassesTest extends WithApplication {
    private static final String DYNAMIC_LEVELS = "plop.debug-on-error.loggers=other";

    private final Logger till = logback.getLogger("shop.Till");
    private final io.plop.Logger injected = Plop.getLogger("shop.Till");

    @ParameterizedTest
    @ValueSource(strings = {"plain=1", DYNAMIC_LEVELS})
    void bothSidesGetEachEventOnceAndWhole(String key) {
        start(key, "logging.pattern.file=%p %m %X %marker %kvp%n%nopex");
        List<ILoggingEvent> seen = listenTo("shop");
        Marker audit = MarkerFactory.getMarker("AUDIT");
        Exception failure = new IllegalStateException("stuck");
        MDC.put("user", "ann");
        for (org.slf4j.Logger each : List.of(till, injected)) {
            each.debug("hidden");
            each.warn(audit, "drawer {}", 3, failure);
            each.atInfo().addMarker(audit).addKeyValue("n", 1).log("fluent {}", "call");
        }

        String warned = "WARN drawer 3 user=ann AUDIT ";
        String fluent = "INFO fluent call user=ann AUDIT n=\"1\"";
        assertThat(written()).containsExactly(warned, fluent, warned, fluent);
        assertThat(messages(seen)).containsExactly("drawer 3", "fluent call", "drawer 3", "fluent call");
        for (ILoggingEvent event : List.of(seen.get(0), seen.get(2))) {
            assertThat(event.getLevel()).isEqualTo(Level.WARN);
            assertThat(event.getMessage()).isEqualTo("drawer {}");
            assertThat(event.getArgumentArray()).containsExactly(3);
            assertThat(event.getMarkerList()).containsExactly(audit);
            assertThat(event.getMDCPropertyMap()).isEqualTo(Map.of("user", "ann"));
            assertThat(((ThrowableProxy) event.getThrowableProxy()).getThrowable())
                    .isSameAs(failure);
        }
        assertThat(seen.get(3).getKeyValuePairs()).hasToString("[n=\"1\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain=1", DYNAMIC_LEVELS})
    void theCallerIsRightThroughEveryBridge(String key) {
        start(key, "logging.pattern.file=%m %C{0}.%M%n");
        till.info("slf4j");
        till.atInfo().log("fluent");
        injected.info("injected");
        java.util.logging.Logger.getLogger("shop").info("jul");
        org.apache.commons.logging.LogFactory.getLog("shop").info("commons");
        org.apache.logging.log4j.LogManager.getLogger("shop").info("log4j");

        assertThat(written())
                .hasSize(6)
                .allMatch(line -> line.endsWith(" LogbackClassesTest.theCallerIsRightThroughEveryBridge"));
    }

    static class Facade {
        void say(Logger logger, String text) {
            pass(logger, text);
        }

        private void pass(Logger logger, String text) {
            logger.log(null, Facade.class.getName(), LocationAwareLogger.INFO_INT, text, null, null);
        }
    }

    @Test
    void theCallerIsRightThroughAWrapperOfTheApplications() {
        start("logging.pattern.file=%M%n");
        List<String> callers = new ArrayList<>();
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                callers.add(event.getCallerData()[0].getMethodName());
            }
        };
        appender.start();
        till.addAppender(appender);
        new Facade().say(till, "one");
        new Facade().say(till, "two");

        assertThat(written()).hasSize(2).containsOnly("theCallerIsRightThroughAWrapperOfTheApplications");
        assertThat(callers).isEqualTo(written());
    }

    @Test
    void theJulAppenderDoesNotRepeatWhatCameFromJul() {
        start("plop.appenders.platform.type=jul");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(out, new SimpleFormatter());
        java.util.logging.Logger jul = java.util.logging.Logger.getLogger("shop.Till");
        jul.addHandler(handler);
        jul.info("by-jul");
        till.info("by-slf4j");
        jul.removeHandler(handler);
        handler.close();

        assertThat(out.toString(StandardCharsets.UTF_8))
                .containsOnlyOnce("by-jul")
                .containsOnlyOnce("by-slf4j");
        assertThat(written()).containsExactly("INFO by-jul", "INFO by-slf4j");
    }

    @Test
    void aFilterThatCodeAddsToPlopsAppenderHolds() {
        start();
        ThresholdFilter filter = new ThresholdFilter();
        filter.setLevel("WARN");
        filter.start();
        Appender<ILoggingEvent> plop = logback.getLogger("ROOT").getAppender("plop");
        plop.addFilter(filter);
        till.info("denied");
        injected.info("denied too");
        till.warn("kept");
        plop.clearAllFilters();

        assertThat(written()).containsExactly("WARN kept");
    }

    @Test
    void anEventThatCodeMakesItselfIsWritten() {
        start();
        till.callAppenders(new LoggingEvent(Logger.FQCN, till, Level.WARN, "drawer {}", null, new Object[] {3}));

        assertThat(written()).containsExactly("WARN drawer 3");
    }

    @Test
    void whatAToStringLogsIsWritten() {
        start();
        till.info("outer {}", new Object() {
            @Override
            public String toString() {
                till.info("inner");
                return "value";
            }
        });

        assertThat(written()).containsExactly("INFO inner", "INFO outer value");
    }

    @Test
    void aLevelIsTheSameWhicheverSideSetIt() {
        start("logging.level.shop=warn", "plop.loggers.notices=notice");
        LoggingSystem boot = application.getBean(LoggingSystem.class);
        assertThat(till.getEffectiveLevel()).isEqualTo(Level.WARN);
        assertThat(till.getLevel()).isNull();
        assertThat(logback.getLogger("notices").getLevel()).isEqualTo(Level.WARN);

        till.setLevel(Level.DEBUG);
        assertThat(injected.getEffectiveLevel()).isEqualTo(io.plop.Level.DEBUG);
        assertThat(boot.getLoggerConfiguration("shop.Till").getConfiguredLevel())
                .isEqualTo(LogLevel.DEBUG);
        assertThat(java.util.logging.Logger.getLogger("shop.Till").getLevel()).isEqualTo(java.util.logging.Level.FINE);

        boot.setLogLevel("shop.Till", LogLevel.ERROR);
        assertThat(till.getLevel()).isEqualTo(Level.ERROR);
        boot.setLogLevel("shop.Till", null);
        assertThat(till.getLevel()).isNull();

        logback.getLogger("shop").setLevel(null);
        assertThat(injected.getEffectiveLevel()).isEqualTo(io.plop.Level.INFO);
    }

    @Test
    void actuatorListsTheLoggersThatOnlyLogbackHasHandedOut() {
        start();
        logback.getLogger("quiet.NeverCalled");

        assertThat(application.getBean(LoggingSystem.class).getLoggerConfiguration("quiet.NeverCalled"))
                .isNotNull();
    }

    @Test
    void levelsThatAreSetOnBothSidesAtOnceEndUpTheSame() {
        start();
        LoggingSystem boot = application.getBean(LoggingSystem.class);
        assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
            CompletableFuture<Void> other = CompletableFuture.runAsync(() ->
                    IntStream.range(0, 300).forEach(i -> till.setLevel(i % 2 == 0 ? Level.DEBUG : Level.WARN)));
            for (int i = 0; i < 300; i++) {
                boot.setLogLevel(i % 3 == 0 ? "shop.Till" : "shop", i % 2 == 0 ? LogLevel.ERROR : LogLevel.INFO);
            }
            other.join();
        });

        assertThat(injected.getEffectiveLevel()).hasToString(till.getLevel().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain=1", DYNAMIC_LEVELS})
    void turboFiltersDenyAndAccept(String key) {
        start(key);
        Marker noise = addMarkerFilter("NOISE", "DENY");
        Marker wanted = addMarkerFilter("WANTED", "ACCEPT");
        List<ILoggingEvent> seen = listenTo("ROOT");
        till.error(noise, "denied");
        injected.error(noise, "denied");
        till.trace(wanted, "accepted");

        assertThat(till.isTraceEnabled(wanted)).isTrue();
        assertThat(written()).containsExactly("TRACE accepted");
        assertThat(messages(seen)).containsExactly("accepted");
    }

    private Marker addMarkerFilter(String marker, String onMatch) {
        MarkerFilter filter = new MarkerFilter();
        filter.setMarker(marker);
        filter.setOnMatch(onMatch);
        filter.start();
        logback.addTurboFilter(filter);
        return MarkerFactory.getMarker(marker);
    }

    @Test
    void aLoggerThatCodeCutsOffKeepsItsEventsToItself() {
        start();
        List<ILoggingEvent> seen = listenTo("shop.Till");
        till.setAdditive(false);
        till.info("private");
        injected.info("private too");
        till.setAdditive(true);
        till.detachAndStopAllAppenders();
        till.info("public");

        assertThat(messages(seen)).containsExactly("private", "private too");
        assertThat(written()).containsExactly("INFO public");
    }

    @Test
    void additivityInPlopsConfigurationHoldsOnBothSides() {
        start("plop.loggers.shop.additivity=false", "plop.loggers.shop.appenders=file");
        List<ILoggingEvent> atRoot = listenTo("ROOT");
        till.info("one");
        injected.info("two");
        assertThat(atRoot).isEmpty();

        logback.getLogger("shop").setAdditive(true);
        till.info("three");
        assertThat(written()).containsExactly("INFO one", "INFO two", "INFO three");
    }

    @Test
    void logCaptorSeesBothKindsOfLogger() {
        start();
        try (LogCaptor captor = LogCaptor.forName("shop.Till")) {
            captor.setLogLevelToDebug();
            till.debug("one");
            injected.debug("two");
            assertThat(captor.getDebugLogs()).containsExactly("one", "two");
        }
    }

    @Test
    void aResetTakesBackWhatCodeDidAndLeavesPlopRunning() throws Exception {
        start("logging.level.shop.Till=warn");
        List<ILoggingEvent> seen = listenTo("ROOT");
        till.setLevel(Level.TRACE);
        logback.reset();
        till.info("hidden");
        till.warn("after a reset");
        logback.reset();
        new ContextInitializer(logback).autoConfig();
        injected.info("hidden");
        till.warn("after a new start");

        assertThat(seen).isEmpty();
        assertThat(written()).containsExactly("WARN after a reset", "WARN after a new start");
    }

    @Test
    void aFileThatCodeLoadsAfterAResetTakesThePlaceOfPlopsAppenders() throws Exception {
        start("logging.level.shop=error");
        logback.reset();
        JoranConfigurator joran = new JoranConfigurator();
        joran.setContext(logback);
        joran.doConfigure(new ByteArrayInputStream(
                """
                <configuration>
                  <appender name="F" class="ch.qos.logback.core.FileAppender">
                    <file>%s</file><encoder><pattern>%%m %%M%%n</pattern></encoder>
                  </appender>
                  <root level="info"><appender-ref ref="F"/></root>
                </configuration>
                """.formatted(folder.resolve("own.log")).getBytes(StandardCharsets.UTF_8)));
        till.info("one");
        injected.info("two");

        assertThat(written()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("own.log")))
                .containsExactly(
                        "one aFileThatCodeLoadsAfterAResetTakesThePlaceOfPlopsAppenders",
                        "two aFileThatCodeLoadsAfterAResetTakesThePlaceOfPlopsAppenders");

        application.close();
        start();
        till.info("the next application");
        assertThat(written()).containsExactly("INFO the next application");
        assertThat(Files.readAllLines(folder.resolve("own.log"))).hasSize(2);
    }

    @Test
    void aContextThatCodeMakesForItselfIsLeftAlone() throws Exception {
        LoggerContext own = new LoggerContext();
        new ContextInitializer(own).autoConfig();

        assertThat(own.getLogger("ROOT").getAppender("console")).isNotNull();
        assertThat(own.getLogger("ROOT").getAppender("plop")).isNull();
    }

    @Test
    void codeMayMoveTheRootsAppendersIntoAWrapper() {
        start("logging.pattern.file=%m %X %t%n");
        Logger root = logback.getLogger("ROOT");
        AsyncAppender wrapper = new AsyncAppender();
        wrapper.setContext(logback);
        wrapper.addAppender(root.getAppender("plop"));
        wrapper.start();
        root.detachAppender("plop");
        root.addAppender(wrapper);
        Plop.update(config -> config.appender("more", "discard", it -> {}));
        MDC.put("user", "ann");
        injected.info("one");
        till.info("two");
        wrapper.stop();

        String context = " user=ann " + Thread.currentThread().getName();
        assertThat(written()).containsExactly("one" + context, "two" + context);
    }

    @Test
    void whatOneApplicationsCodeAttachedIsGoneWhenTheNextStarts() {
        start();
        List<ILoggingEvent> seen = listenTo("ROOT");
        application.close();
        till.info("between");
        start();
        till.info("next");

        assertThat(messages(seen)).containsExactly("between");
    }
}
