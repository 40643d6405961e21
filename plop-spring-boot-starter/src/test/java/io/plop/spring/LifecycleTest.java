package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Logger;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.MapPropertySource;

class LifecycleTest extends BootRig {
    private static final String TO_FILE =
            "plop.appenders.console: {type: file, file: '${folder}/%s', append: false, layout.pattern: '%%p %%c %%m%%n'}\n";

    @Configuration
    @EnableAutoConfiguration
    static class Web {
        @Bean
        AutoCloseable closing() {
            return () -> {
                org.jboss.logging.Logger.getLogger("hibernate").info("from JBoss Logging");
                org.apache.logging.log4j.LogManager.getLogger("log4j").info("from the Log4j API");
                System.getLogger("jdk").log(System.Logger.Level.DEBUG, "from the JDK");
            };
        }
    }

    @Test
    void everyLibrarysEventsArriveUpToTheLastCloseMethod() {
        SpringApplication application = application(Web.class);
        application.setWebApplicationType(WebApplicationType.SERVLET);
        start(
                        application,
                        TO_FILE.formatted("app.log") + "logging.level.jdk: debug",
                        "--server.port=0",
                        "--server.address=127.0.0.1")
                .close();

        assertThat(lines("app.log"))
                .contains("INFO org.apache.catalina.core.StandardService Starting service [Tomcat]")
                .noneMatch(line -> line.contains("ProtocolHandler"))
                .anyMatch(line -> line.matches("INFO org.springframework\\S+ Tomcat started on port.*"))
                .containsSequence(
                        "INFO hibernate from JBoss Logging", "INFO log4j from the Log4j API", "DEBUG jdk from the JDK");
        assertThat(output.getAll()).isEmpty();
    }

    private SpringApplication loggingFirst() {
        SpringApplication application = application();
        application.addListeners(event -> {
            if (event instanceof ApplicationStartingEvent) {
                log("early.wanted").trace("first");
                log("early.unwanted").info("hidden");
                log("early").warn("second");
            }
        });
        return application;
    }

    @Test
    void earlyEventsAreJudgedByTheFinalLevels() {
        start(
                loggingFirst(),
                TO_FILE.formatted("app.log") + "logging.level: {early.wanted: trace, early.unwanted: off}");

        assertThat(lines("app.log")).containsExactly("TRACE early.wanted first", "WARN early second");
    }

    @Test
    void aFailureBeforeLoggingIsConfiguredIsToldOnStandardError() {
        assertThatThrownBy(() -> start(loggingFirst(), "spring.config.import: file:${folder}/missing.yml"))
                .isNotNull();

        assertThat(output.getErr())
                .contains(": second", "APPLICATION FAILED TO START", "missing.yml")
                .doesNotContain("first");
    }

    @Test
    void closingOneApplicationHandsLoggingBackToTheOther() {
        start(TO_FILE.formatted("first.log") + "logging.level.a: debug");
        log("a").debug("1");
        ConfigurableApplicationContext second = start(TO_FILE.formatted("second.log"));
        log("a").debug("hidden");
        log("a").info("2");
        second.close();
        log("a").debug("3");

        assertThat(lines("first.log")).containsExactly("DEBUG a 1", "DEBUG a 3");
        assertThat(lines("second.log")).containsExactly("INFO a 2");
    }

    @Test
    void theLevelApiListsSetsAndResets() {
        LoggingSystem system = start("plop.loggers.api.test: notice").getBean(LoggingSystem.class);
        Logger log = log("api.test.Thing");
        system.setLogLevel("api.test.Thing", LogLevel.DEBUG);

        assertThat(log.isDebugEnabled()).isTrue();
        assertThat(java.util.logging.Logger.getLogger("api.test.Thing").isLoggable(java.util.logging.Level.FINE))
                .isTrue();
        system.setLogLevel("api.test.Thing", null);
        assertThat(system.getLoggerConfiguration("api.test.Thing").getConfiguredLevel())
                .isNull();
        assertThat(system.getLoggerConfiguration("api.test.Thing")
                        .getLevelConfiguration()
                        .getName())
                .isEqualTo("NOTICE");
        assertThat(system.getLoggerConfiguration("api.unknown")).isNull();
        assertThat(system.getLoggerConfigurations())
                .extracting(LoggerConfiguration::getName)
                .startsWith("ROOT")
                .containsSubsequence("api", "api.test", "api.test.Thing");
    }

    @Test
    void aFailedStartSaysWhyEvenWithNoConsole() {
        SpringApplication application = application();
        application.addInitializers(context -> {
            throw new IllegalStateException("no licence");
        });
        assertThatThrownBy(() -> start(application, TO_FILE.formatted("app.log")))
                .isNotNull();

        assertThat(output.getErr())
                .contains("the application failed to start: java.lang.IllegalStateException: no licence");
        assertThat(lines("app.log")).anyMatch(line -> line.contains("Application run failed"));
    }

    @Test
    @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
    void restartsLeaveNoFileOrThreadAndOldLoggersKeepWorking() throws IOException {
        Logger old = log("old");
        for (int restart = 0; restart < 5; restart++) {
            ConfigurableApplicationContext context =
                    start("logging: {file.name: '${folder}/app.log', pattern.file: '%m%n'}");
            old.info("run {}", restart);
            context.close();
        }

        assertThat(lines("app.log")).containsExactly("run 0", "run 1", "run 2", "run 3", "run 4");
        assertThatPlopsThreadsEnd();
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            assertThat(descriptor.getCanonicalPath()).doesNotEndWith("app.log");
        }
    }

    @Test
    void springCloudsOrderOfCallsKeepsTheFileAndAppliesLateProperties() {
        SpringApplication application = application();
        application.addInitializers(context -> {
            log("a").info("before");
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("remote", Map.of("plop.loggers.a", "debug")));
            LoggingSystem system = LoggingSystem.get(getClass().getClassLoader());
            system.cleanUp();
            system.beforeInitialize();
            system.initialize(new LoggingInitializationContext(context.getEnvironment()), "", null);
        });
        start(application, TO_FILE.formatted("app.log"));
        log("a").debug("after");

        assertThat(lines("app.log")).containsExactly("INFO a before", "DEBUG a after");
    }

    @Test
    void aRefreshUnderLoadLosesAndDoublesNothingAndAWrongOneChangesNothing() {
        ConfigurableApplicationContext context =
                start(TO_FILE.formatted("a.log").replace("false", "true") + "logging.level.load: debug");
        var manager = new org.springframework.cloud.context.environment.EnvironmentManager(context.getEnvironment());
        manager.setApplicationEventPublisher(context);
        CompletableFuture<Void> load = CompletableFuture.runAsync(
                () -> IntStream.range(0, 50_000).forEach(i -> log("load").debug("{}", i)));
        for (int round = 0; !load.isDone(); round++) {
            manager.setProperty("plop.appenders.console.file", folder + (round % 2 == 0 ? "/b.log" : "/a.log"));
        }
        manager.setProperty("plop.appenders.console.file", folder + "/b.log");

        assertThat(Stream.concat(lines("a.log").stream(), lines("b.log").stream())
                        .collect(Collectors.groupingBy(line -> line, Collectors.counting())))
                .hasSize(50_000)
                .allSatisfy((line, times) -> assertThat(times).isOne());
        manager.setProperty("plop.root.level", "loud");
        log("load").debug("still here");
        assertThat(lines("b.log"))
                .anyMatch(line -> line.contains("was refused"))
                .endsWith("DEBUG load still here");
    }

    @Test
    void springCloudsBootstrapApplicationDoesNotJudgeHalfOfTheKeys() {
        variables.put("PLOP_APPENDERS_APP_FILE", folder + "/app.log");
        write("application.yml", "plop.appenders.app: {type: file, layout: simple}");
        SpringApplication application = application();
        try (ConfigurableApplicationContext context = application.run(
                "--spring.cloud.bootstrap.enabled=true",
                "--spring.config.additional-location=" + folder.toUri(),
                "--logging.pattern.consol=%m")) {
            log("a").info("event");

            assertThat(context.getParent()).isNotNull();
        }

        log("a").info("after the close");

        assertThat(lines("app.log")).contains("INFO - event", "INFO - after the close");
        assertThat(output.getOut()).containsOnlyOnce("logging.pattern.consol has no effect");
    }

    @Test
    void aRefreshFollowsPlaceholdersAndRemovedLevelsAndSurvivesWrongBootKeys() {
        Map<String, Object> remote = new HashMap<>(Map.of("mark", "old", "logging.level.a", "warn"));
        SpringApplication application = application();
        application.setDefaultProperties(remote);
        ConfigurableApplicationContext context =
                start(application, "{logging.pattern.console: '${mark} %m%n', plop.loggers.a: debug}");
        Runnable refresh = () -> {
            context.getEnvironment()
                    .getPropertySources()
                    .replace("defaultProperties", new MapPropertySource("defaultProperties", Map.copyOf(remote)));
            context.publishEvent(new org.springframework.cloud.context.environment.EnvironmentChangeEvent(Set.of()));
        };
        remote.put("mark", "new");
        refresh.run();
        log("a").debug("hidden");
        log("a").warn("1");
        remote.remove("logging.level.a");
        refresh.run();
        log("a").debug("2");
        remote.put("logging.file.name", "${missing}/a.log");
        refresh.run();

        assertThat(output.getOut().lines())
                .startsWith("new 1", "new 2")
                .anyMatch(line -> line.contains("Could not resolve placeholder 'missing'"));
    }
}
