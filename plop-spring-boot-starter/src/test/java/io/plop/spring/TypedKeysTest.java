package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.spi.engine.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** YAML as people type it. */
class TypedKeysTest extends BootRig {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plop:\n  root:\n    appenders:\n      # - app\n",
                "plop.root.appenders: ~",
                "plop.root.appenders: ${UNSET:}",
                "plop:\n  appenders:\n    app:\n      # type: file\n",
                "plop:\n  root:\n    filters:\n      -\n"
            })
    void whatIsCommentedOutLeavesTheConsole(String yaml) {
        start(yaml);
        log("shop").error("heard");

        assertThat(output.getOut()).contains("heard");
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void anEmptyVariableLeavesTheAppendersOfTheFile() {
        variables.put("PLOP_ROOT_APPENDERS", "");
        start("plop.root.appenders: [console]");
        log("shop").error("heard");

        assertThat(output.getOut()).contains("heard");
    }

    @Test
    void anEmptyListMeansNoneAndSaysSo() {
        start("plop:\n  root: {level: info, appenders: [ ]}");
        log("shop").error("unheard");

        assertThat(output.getOut()).doesNotContain("unheard");
        assertThat(output.getErr()).contains("errors that reach the root logger go nowhere: it has no appender");
    }

    @Test
    void aBlankLeavesBootsKeysInForce() {
        start("""
                logging.pattern.console: "boot %m%n"
                logging.file.name: ${folder}/app.log
                logging.logback.rollingpolicy: {file-name-pattern: "${UNSET:}", max-file-size: 1, max-history: ""}
                plop.appenders.console.layout.pattern: ${UNSET:}
                plop.appenders.file: {type: "", file: "", max-file-size: ""}
                """);
        log("shop").info("one");
        log("shop").info("two");

        assertThat(output.getOut()).contains("boot one");
        assertThat(lines("app.log")).singleElement().asString().endsWith("two");
    }

    @Test
    void aProfilesBlankTakesBackItsOwnKeyAndAnEmptySectionTakesBackNothing() {
        start(application(), """
                plop.root.level: error
                plop.loggers.shop.level: debug
                ---
                plop.root:
                plop.loggers.shop.level:
                """);

        assertThat(log("shop").isWarnEnabled()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{com.acme.*: debug}",
                "{com.acme.**: {level: debug}}",
                "[{com.acme: debug}, {org: warn}]",
                "[{com.acme: {level: debug}}]",
                "[{name: org, level: warn}, {name: com.acme, level: debug}]"
            })
    void loggersMayBeWrittenInOtherForms(String loggers) {
        start("plop.loggers: " + loggers);

        assertThat(log("com.acme.Shop").isDebugEnabled()).isTrue();
        assertThat(log("com.other").isDebugEnabled()).isFalse();
        assertThat(output.getAll()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            logging.level.com.acme.Shop$Till: debug => without its '$'; write logging.level[com.acme.Shop$Till]
            logging.level.com.acme.Shop#pay: debug => without its '#'
            logging.level.com.acme.café: debug => is read by Spring Boot without its
            logging.level.com.*.web: debug => has a *, which is no wildcard there
            logging.level.[com.acme.*]: debug => has a *, which is no wildcard there
            logging.structured.json.rename.@timestamp: time => without its '@'
            logging.console.enabled: false => appender 'console' takes none, as its threshold is OFF
            logging.pattern.console: '%d{YYYY-MM-dd} %m%n' => logging.pattern.console = '%d{YYYY-MM-dd} %m%n': the date format 'YYYY-MM-dd' has the year of the week
            logging.pattern.dateformat: 'yyyy-mm-dd' => prints the minute where the month belongs
            """)
    void isReported(String yaml, String report) {
        start(yaml);

        assertThat(output.getAll()).contains(report);
    }

    @Test
    void keysThatBootReadsAsMeantAreNotReported() {
        start("""
                logging.level:
                  com.acme.*: debug
                  "[com.acme.Shop$Till]": debug
                  org.hibernate.SQL_SLOW: info
                """);

        assertThat(output.getAll()).isEmpty();
    }

    @Test
    void theDefaultDeliveryReachesBootsFile() {
        start("plop.delivery: journaled\nlogging.file.name: ${folder}/app.log");
        log("shop").info("kept");
        Plop.flush();

        assertThat(folder.resolve(".app.log.journal")).exists();
        assertThat(lines("app.log")).singleElement().asString().endsWith("kept");
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void theDefaultDeliveryReachesTheFilesOfALogbackFile() {
        write("logback.xml", """
                <configuration>
                  <springProperty name="dir" source="folder"/>
                  <appender name="PLAIN" class="ch.qos.logback.core.FileAppender">
                    <file>${dir}/plain.log</file><encoder><pattern>%m%n</pattern></encoder>
                  </appender>
                  <appender name="ASYNC" class="ch.qos.logback.classic.AsyncAppender"><appender-ref ref="PLAIN"/></appender>
                  <appender name="DATED" class="ch.qos.logback.core.rolling.RollingFileAppender">
                    <rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy">
                      <fileNamePattern>${dir}/dated.%d.log</fileNamePattern>
                    </rollingPolicy>
                    <encoder><pattern>%m%n</pattern></encoder>
                  </appender>
                  <appender name="SIFT" class="ch.qos.logback.classic.sift.SiftingAppender">
                    <discriminator><key>user</key><defaultValue>nobody</defaultValue></discriminator>
                    <sift>
                      <appender name="F-${user}" class="ch.qos.logback.core.FileAppender">
                        <file>${dir}/${user}.log</file><encoder><pattern>%m%n</pattern></encoder>
                      </appender>
                    </sift>
                  </appender>
                  <appender name="PRUDENT" class="ch.qos.logback.core.FileAppender">
                    <file>${dir}/prudent.log</file><prudent>true</prudent><encoder><pattern>%m%n</pattern></encoder>
                  </appender>
                  <root level="INFO">
                    <appender-ref ref="ASYNC"/><appender-ref ref="DATED"/><appender-ref ref="SIFT"/><appender-ref ref="PRUDENT"/>
                  </root>
                </configuration>
                """);
        start("plop.delivery: journaled\nlogging.config: ${folder}/logback.xml");
        log("shop").info("kept");
        Plop.flush();

        assertThat(folder.toFile().list((parent, name) -> name.endsWith(".journal")))
                .containsExactlyInAnyOrder(".plain.log.journal", ".dated.DATE.log.journal", ".MDC.log.journal");
        assertThat(List.of("plain.log", "nobody.log", "prudent.log"))
                .allMatch(name -> lines(name).equals(List.of("kept")));
        assertThat(output.getErr())
                .contains("PRUDENT", "stays direct although plop.delivery is journaled: it is shared");
    }

    @Test
    void manyLevelsOfBootsAreSetInOneChange() {
        List<Object> changes = new ArrayList<>();
        Consumer<Configuration> listener = changes::add;
        Bootstrap.engine().pipelines().watch(listener);
        try {
            start(IntStream.range(0, 500)
                    .mapToObj(i -> "logging.level.many.p" + i + ": debug\n")
                    .collect(Collectors.joining()));
        } finally {
            Bootstrap.engine().pipelines().unwatch(listener);
        }

        assertThat(log("many.p499").isDebugEnabled()).isTrue();
        assertThat(changes).hasSizeLessThan(20);
    }
}
