package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.cloud.context.environment.EnvironmentManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** What an application takes from the JVM that it runs in, and what it leaves there. */
class HostTest extends BootRig {

    private SpringApplication prefixed(String prefix) {
        SpringApplication application = application();
        application.setEnvironmentPrefix(prefix);
        return application;
    }

    @ParameterizedTest
    @CsvSource({"shop, SHOP_", "my-shop, MYSHOP_", "shop_, SHOP_"})
    void theEnvironmentPrefixAppliesToPlopsKeysAsToBoots(String prefix, String start) {
        variables.put(start + "PLOP_LOGGERS_COM_ACME_ONE", "debug");
        variables.put(start + "LOGGING_LEVEL_COM_ACME_TWO", "debug");
        variables.put(start + "PLOP_APPENDERS_CONSOLE_LAYOUT_PATTERN", "%m%n");
        variables.put("PLOP_LOGGERS_COM_ACME_THREE", "debug");
        variables.put("LOGGING_LEVEL_COM_ACME_FOUR", "debug");
        variables.put("LOGGING_FILE_NAEM", "another application's mistake");
        start(prefixed(prefix), "");
        List.of("One", "two", "Two", "three", "four", "Four")
                .forEach(name -> log("com.acme." + name).debug(name));

        assertThat(output.getAll().lines()).containsExactly("One", "two", "Two");
    }

    @Test
    void aMistakeNamesTheVariableWithItsPrefix() {
        variables.put("SHOP_PLOP_ROOT_LEVEL", "loud");

        assertThatThrownBy(() -> start(prefixed("shop"), "")).hasMessageContaining("SHOP_PLOP_ROOT_LEVEL = 'loud'");
    }

    @Test
    void eachApplicationSeesOnlyTheVariablesThatBootExportedForIt() {
        ConfigurableApplicationContext first = start("""
                logging:
                  file.path: ${LOG_PATH:${folder}/first}
                  pattern: {level: FIRST, file: '${LOG_LEVEL_PATTERN} %m%n'}
                  threshold.console: off""");
        ConfigurableApplicationContext second = start("""
                logging:
                  file.name: ${LOG_PATH:${folder}}/second-${PID}.log
                  pattern: {console: '${LOG_LEVEL_PATTERN:own} %m%n'}""");
        log("shop").info("2");
        second.close();
        EnvironmentManager refresher = new EnvironmentManager(first.getEnvironment());
        refresher.setApplicationEventPublisher(first);
        refresher.setProperty("plop.loggers.shop", "debug");
        log("shop").debug("1");

        assertThat(output.getAll().lines()).containsExactly("own 2");
        assertThat(lines("second-" + ProcessHandle.current().pid() + ".log")).hasSize(1);
        assertThat(lines("first/spring.log")).containsExactly("FIRST 1");
        assertThat(first.getEnvironment().getProperty("LOG_FILE")).endsWith("spring.log");
    }

    @Test
    void aVariableThatTheUserSetCountsForEveryApplication() {
        System.setProperty("LOG_PATH", folder.toString());
        System.setProperty("FILE_LOG_PATTERN", "given %m%n");
        try {
            start("logging.file.path: ${folder}/first");
            start("logging.file.name: ${LOG_PATH}/second.log");
            log("shop").info("event");
        } finally {
            System.clearProperty("LOG_PATH");
            System.clearProperty("FILE_LOG_PATTERN");
        }

        assertThat(lines("second.log")).containsExactly("given event");
    }

    static class Parts {
        final List<String> seen = new CopyOnWriteArrayList<>();

        @Bean
        Appender pager() {
            return event -> seen.add(event.message());
        }

        @Bean
        Layout shouting() {
            return (event, out) -> out.append(event.message()).append("!\n");
        }

        @Bean
        Filter quiet() {
            return event -> event.message().equals("hush") ? Filter.Decision.DENY : Filter.Decision.NEUTRAL;
        }
    }

    @Test
    void theBuilderKnowsBootsLayoutAndTheBeans() {
        Parts parts = start("spring.application.name: shop", Parts.class).getBean(Parts.class);
        Plop.configure(config -> config.appender("out", "console", out -> out.layout("spring-boot", Map.of())));
        Plop.update(config -> config.appender("pager", "bean", pager -> pager.filter("bean", Map.of("bean", "quiet")))
                .appender(
                        "file",
                        "file",
                        file -> file.set("file", folder + "/app.log").layout("bean", Map.of("bean", "shouting"))));
        assertThatThrownBy(() -> Plop.update(config -> config.appender("pagr", "bean", pager -> {})))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("plop.appenders.pagr", "did you mean 'pager'?");
        log("a").info("sold");
        log("a").info("hush");

        assertThat(parts.seen).containsExactly("sold");
        assertThat(lines("app.log")).containsExactly("sold!", "hush!");
        assertThat(output.getOut()).containsPattern(" INFO \\d+ --- \\[shop] .* : sold");
    }

    @Test
    void aBeanThatTheBuilderNamesEarlyGetsWhatItMissed() {
        SpringApplication application = application(Parts.class);
        application.addInitializers(context -> {
            Plop.update(config -> config.appender("pager", "bean", pager -> {}));
            log("a").info("early");
        });

        assertThat(start(application, "").getBean(Parts.class).seen).containsExactly("early");
    }

    /** Leaves its context for the JVM's exit to close. */
    static class Exiting implements AutoCloseable {
        public static void main(String[] args) {
            SpringApplication application = new SpringApplication(Exiting.class);
            application.setWebApplicationType(WebApplicationType.NONE);
            application.run("--logging.level.pool=debug", "--logging.pattern.console=%p %m%n");
        }

        @Override
        public void close() {
            // Long enough for the JDK's own hook to have run, whichever started first.
            for (int i = 0; i < 500; i++) {
                java.util.logging.Logger.getLogger("pool").fine("closing");
            }
            System.getLogger("client").log(System.Logger.Level.ERROR, "closed");
        }
    }

    @Test
    void whatABeanLogsThroughJulAtExitArrivesAtItsLevel() throws Exception {
        ChildJvm jvm = ChildJvm.run(folder, Exiting.class, "-XX:TieredStopAtLevel=1");

        assertThat(jvm.out().lines().filter("DEBUG closing"::equals)).hasSize(500);
        assertThat(jvm.out()).endsWith("ERROR closed\n");
        assertThat(jvm.err()).isEmpty();
    }

    @Test
    void aProviderThatWinsByAccidentStopsTheStartAndIsNamed() throws Exception {
        Files.createDirectories(folder.resolve("META-INF/services"));
        write("META-INF/services/org.slf4j.spi.SLF4JServiceProvider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        ChildJvm jvm = ChildJvm.run(folder, Exiting.class, "-XX:TieredStopAtLevel=1");

        assertThat(jvm.exitCode()).isOne();
        assertThat(jvm.err())
                .containsPattern("SLF4J is bound to \\S+NOP_FallbackServiceProvider in \\S+/slf4j-api-[\\d.]+jar")
                .contains("Exclude that jar");
    }
}
