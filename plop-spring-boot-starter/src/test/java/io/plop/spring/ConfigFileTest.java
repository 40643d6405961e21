package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.ConfigurationException;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

/** The file that {@code plop.config} names, under Spring. */
class ConfigFileTest extends BootRig {
    private static final String NAMED = "plop.config: ${folder}/plop.yml\n";

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF", "---\n"})
    void yamlMeansWhatItDoesInApplicationYml(String start) {
        write("plop.yml", start + """
                plop:
                  root:
                    appenders:
                  loggers:
                    com.acme.Shop#pay: trace
                    com.acme: &loud {level: debug, appenders: [audit]}
                    org.acme: *loud
                    quiet: {level: off, appenders: [], additivity: false}
                    later: error
                    own: error
                  appenders:
                    audit: {type: file, file: "${folder}/${NAME:-audit}.log", layout.pattern: "é %m%n"}
                ---
                plop.loggers.later: debug
                """.replace("\n", "\r\n").replace("  later: ", "\u00A0\u00A0later:\u00A0"));
        start(NAMED + "plop.loggers.own: debug");
        log("org.acme.Till").debug("paid");

        assertThat(lines("audit.log")).containsExactly("é paid");
        assertThat(output.getOut()).contains("paid");
        assertThat(log("quiet").isErrorEnabled()).isFalse();
        assertThat(log("later").isDebugEnabled()).isTrue();
        assertThat(log("own").isDebugEnabled()).isTrue();
        assertThat(output.getErr()).isEmpty();
    }

    /** In one step, so that a stalled test never shows the watcher half a file. */
    private void edit(String yaml) throws IOException {
        Files.move(write("next", yaml), folder.resolve("plop.yml"), StandardCopyOption.ATOMIC_MOVE);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void editsAreAppliedUntilTheApplicationCloses(boolean periodInFile) throws IOException {
        String inFile = periodInFile ? "plop.scan: 100ms\n" : "";
        edit(inFile + "plop.loggers.shop: warn");
        ConfigurableApplicationContext context = start(NAMED + (periodInFile ? "" : "plop.scan: 100ms"));
        context.getBean(LoggingSystem.class).setLogLevel("till", LogLevel.TRACE);
        context.getBean(LoggingSystem.class).setLogLevel("shop", null);

        edit(inFile + "plop.loggers.shop: debug");
        eventually(() -> assertThat(log("shop").isDebugEnabled()).isTrue());
        edit(inFile + "plop.loggers.shop: eror");
        eventually(() -> assertThat(output.getErr()).contains("is not applied"));
        assertThat(log("shop").isDebugEnabled()).isTrue();
        edit(inFile + "plop.loggers.shop: error");
        eventually(() -> assertThat(log("shop").isWarnEnabled()).isFalse());

        assertThat(log("till").isTraceEnabled()).isTrue();
        assertThat(output.getErr().lines()).singleElement().asString().contains("did you mean 'error'?");
        context.close();
        assertThatPlopsThreadsEnd();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plop.properties | plop.scan=100ms;plop.loggers.shop=LEVEL",
                "logback-spring.xml | <configuration scan='true' scanPeriod='100 milliseconds'>"
                        + "<logger name='shop' level='LEVEL'/></configuration>"
            })
    void aWatchedFileOnTheClassPathMayBeGoneForAWhile(String name, String content) throws IOException {
        Path file = write(name, content.replace(';', '\n').replace("LEVEL", "debug"));
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()});
                ConfigurableApplicationContext context = new SpringApplicationBuilder(Bare.class)
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .web(WebApplicationType.NONE)
                        .run()) {
            Files.delete(file);
            eventually(() -> assertThat(output.getErr()).contains("does not exist"));
            assertThat(log("shop").isDebugEnabled()).isTrue();

            Files.move(write("next", content.replace(';', '\n').replace("LEVEL", "trace")), file);
            eventually(() -> assertThat(context.getBean(LoggingSystem.class)
                            .getLoggerConfiguration("shop")
                            .getEffectiveLevel())
                    .isEqualTo(LogLevel.TRACE));
        }
    }

    @Test
    void aWatchedFileMayLieOverALogbackFile() throws IOException {
        write("logback.xml", """
                <configuration>
                  <appender name="OUT" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder><pattern>from XML: %m%n</pattern></encoder>
                  </appender>
                  <root level="INFO"><appender-ref ref="OUT"/></root>
                </configuration>""");
        edit("# Nothing yet");
        start(NAMED + "plop.scan: 100ms\nplop.logback.enabled: true\nlogging.config: ${folder}/logback.xml");

        edit("plop.root.level: debug\nplop.loggers.shop: trace");
        eventually(() -> assertThat(log("shop").isTraceEnabled()).isTrue());
        log("shop").trace("seen");

        assertThat(output.getOut()).contains("from XML: seen");
    }

    @Test
    void aPeriodWithoutAFileIsReported() {
        start("plop.scan: 5s");

        assertThat(output.getErr())
                .contains("plop.scan = '5s' (application.yml:1): has no effect, as plop.config names no file");
    }

    public static final class FirstUse {
        private FirstUse() {}

        public static void main(String[] arguments) {
            Plop.getLogger("shop").info("first");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plop.root.level: debug", "plop.root.level: wrong"})
    void theFileIsNotLoggedWhenItIsReadBeforeSpringStarts(String yaml) throws IOException, InterruptedException {
        write("plop.yml", yaml);

        ChildJvm child = ChildJvm.run(folder, FirstUse.class, "-Dplop.config=plop.yml");

        assertThat(child.out().lines()).singleElement().asString().endsWith("first");
    }

    @Test
    void anEmptyListMeansNoAppenders() {
        write("plop.yml", "plop.root: {level: info, appenders: [ ]}");
        start(NAMED);
        log("shop").info("unheard");

        assertThat(output.getOut()).doesNotContain("unheard");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            plop: ~   root.level: inf => plop.yml:2): is not a level; did you mean 'info'?
            logging.level.com: debug => plop.yml:1: the key 'logging.level.com' does not start with 'plop.'; in this file, levels go under plop.loggers
            plop: ~   a: b ~  c: d => plop.yml:3: is not valid YAML
            plop.a: 1 ~ plop.a: 2 => plop.yml:2: is not valid YAML: found duplicate key plop.a
            plop.enabled: false => has no effect in this file
            plop: &a {loggers: *a} => a key is longer than 500 characters
            just text => does not start with 'plop.'
            """)
    void aMistakeNamesItsLine(String yaml, String why) {
        write("plop.yml", yaml.replace(" ~ ", "\n"));

        assertThatThrownBy(() -> start(NAMED))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aliasesCannotUnfoldWithoutBound() {
        write(
                "plop.yml",
                "k0: &k0 [a, a]\n"
                        + IntStream.range(1, 40)
                                .mapToObj(i -> "k%d: &k%1$d [*k%d, *k%2$d]\n".formatted(i, i - 1))
                                .collect(joining()));

        assertThatThrownBy(() -> start(NAMED)).hasMessageContaining("more than 50000 keys");
    }
}
