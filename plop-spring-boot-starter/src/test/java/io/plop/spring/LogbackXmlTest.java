package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.ConfigurationException;
import io.plop.Plop;
import io.plop.testing.Rig;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

/** How an application finds its Logback file, and how its own keys lie over that. */
class LogbackXmlTest extends BootRig {
    private static final String XML = """
            <configuration%s>
              <springProperty name="dir" source="folder"/>
              <appender name="app.file" class="ch.qos.logback.core.FileAppender">
                <file>${dir}/app.log</file>
                <encoder><pattern>%s %%level %%msg%%n</pattern></encoder>
              </appender>
              <appender name="ASYNC" class="ch.qos.logback.classic.AsyncAppender"><appender-ref ref="app.file"/></appender>
              <springProfile name="prod &amp; !eu">
                <appender name="AUDIT" class="com.acme.Missing"/>
              </springProfile>
              <logger name="shop.web" level="ERROR"/>
              <root level="WARN"><appender-ref ref="ASYNC"/></root>
            </configuration>""";

    private void file(String name, String tag) {
        write(name, XML.formatted("", tag));
    }

    /** With the test's folder on the class path. */
    private ConfigurableApplicationContext run(String yaml) throws IOException {
        URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
        SpringApplication application = application();
        application.setResourceLoader(new DefaultResourceLoader(loader));
        ConfigurableApplicationContext context = start(application, yaml);
        log("shop").info("info");
        log("shop").warn("warn");
        Plop.flush();
        return context;
    }

    @ParameterizedTest
    @CsvSource({
        "logback-test.xml, logback.xml",
        "logback.xml, logback-test-spring.xml",
        "logback-test-spring.xml, logback-spring.xml",
        "logback-spring.xml, other.xml"
    })
    void theFilesAreTriedInBootsOrder(String first, String second) throws IOException {
        file(first, "first");
        file(second, "second");

        run("");

        assertThat(lines("app.log")).containsExactly("first WARN warn");
        assertThat(output.getAll()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"classpath:other.xml", "classpath:/other.xml", "${folder}/other.xml", "file:${folder}/other.xml"
            })
    void loggingConfigNamesAnother(String location) throws IOException {
        file("logback.xml", "usual");
        file("other.xml", "named");

        run("logging.config: " + location);

        assertThat(lines("app.log")).containsExactly("named WARN warn");
    }

    @ParameterizedTest
    @CsvSource({
        "classpath:none.xml, is not on the class path",
        "none.xml, does not exist",
        "http://127.0.0.1:1/a.xml, fetches nothing",
        "classpath:bad.xml, bad.xml:2"
    })
    void aFileThatCannotBeReadStopsTheStart(String location, String reason) {
        write("bad.xml", "<configuration>\n<root>");

        assertThatThrownBy(() -> run("logging.config: '" + location + "'"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void soDoesAClassThatOnlyLogbackCanRun() {
        write(
                "logback-spring.xml",
                XML.formatted("", "xml").replace("ch.qos.logback.core.FileAppender", "com.acme.Audit"));

        assertThatThrownBy(() -> run(""))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("logback-spring.xml:3", "com.acme.Audit")
                .hasMessageEndingWith("add the dependency ch.qos.logback:logback-classic");
    }

    @Test
    void soDoesAnAppenderThatCannotStart() {
        write("logback-spring.xml", XML.formatted("", "xml").replace("app.log", "logback-spring.xml/app.log"));

        assertThatThrownBy(() -> run(""))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("logback-spring.xml:3", "is not a directory")
                .hasMessageNotContaining("logback-classic");
    }

    @ParameterizedTest
    @ValueSource(strings = {"app.file", "[app.file]", "ASYNC", "async"})
    void keysLieOverTheFileByAnyOfAnAppendersNames(String name) throws IOException {
        file("logback-spring.xml", "xml");

        run("""
                logging.level.shop: info
                plop:
                  loggers.shop.web: info
                  appenders:
                    "%s": {delivery: journaled}
                    AUDIT: {delivery: journaled}
                """.formatted(name));
        log("shop.web").info("web");
        Plop.flush();

        assertThat(lines("app.log")).containsExactly("xml INFO info", "xml WARN warn", "xml INFO web");
        assertThat(folder.resolve(".app.log.journal")).exists();
    }

    @Test
    void aMisspeltAppenderIsAMistake() {
        file("logback-spring.xml", "xml");

        assertThatThrownBy(() -> run("plop.appenders.ASINC.delivery: journaled"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("ASINC");
    }

    @ParameterizedTest
    @CsvSource({
        "'', true",
        "'plop.root.appenders: [own, app.file]', true",
        "plop.logback.enabled: true, true",
        "plop.logback.enabled: false, false",
        "plop.config: classpath:own.properties, false"
    })
    void onlyTwoKeysLeaveTheFileUnread(String key, boolean read) throws IOException {
        file("logback-spring.xml", "xml");
        write("own.properties", "plop.threshold=all");
        write("plop.properties", "plop.threshold=all");

        run("plop.appenders.own: {type: file, file: '${folder}/own.log', layout.pattern: '%m%n'}\n" + key);

        assertThat(lines("own.log")).contains("warn");
        assertThat(Files.exists(folder.resolve("app.log"))).isEqualTo(read);
    }

    @Test
    void aKeyThatWouldAlsoFitBootsAppenderChangesTheFilesOwn() throws IOException {
        write("logback-spring.xml", XML.formatted("", "xml").replace("app.file", "FILE"));

        run("{logging.file.name: '${folder}/boot.log', plop.appenders.file.delivery: journaled}");

        assertThat(lines("app.log")).containsExactly("xml WARN warn");
        assertThat(folder.resolve(".app.log.journal")).exists();
    }

    @ParameterizedTest
    @CsvSource({
        "${UNSET:-logs}, logs",
        "${UNSET:-${NOR_THIS:-logs}}, logs",
        "app${UNSET:--old}, app-old",
        "app${UNSET:--1}, app-1"
    })
    void aDefaultGivesTheSamePathInTheFileAndInItsExport(String written, String meant) throws IOException {
        write("logback-spring.xml", XML.formatted("", "xml").replace("app.log", written + "/app.log"));
        run("plop.logback.export: '${folder}/plop.yml'").close();
        Files.delete(folder.resolve("logback-spring.xml"));

        run(Files.readString(folder.resolve("plop.yml")));

        assertThat(lines(meant + "/app.log")).containsExactly("xml WARN warn", "xml WARN warn");
    }

    @Test
    void theExportKeepsTheScanPeriod() throws IOException {
        write("logback-spring.xml", XML.formatted(" scan='true' scanPeriod='5 seconds'", "xml"));

        run("plop.logback.export: '${folder}/plop.yml'");

        assertThat(lines("plop.yml")).contains("  scan: 5s");
    }

    @Test
    void aSecondApplicationHasItsOwnVariables() throws IOException {
        write("logback-spring.xml", """
                <configuration>
                  <appender name="C" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder><pattern>${APPLICATION_NAME:-none} ${LOG_PATH:-none} ${LOGBACK_ROLLINGPOLICY_MAX_HISTORY:-none}%n</pattern></encoder>
                  </appender>
                  <root level="WARN"><appender-ref ref="C"/></root>
                </configuration>""");

        run("{spring.application.name: till, logging: {file.path: '${folder}', logback.rollingpolicy.max-history: 3}}")
                .close();
        run("");

        assertThat(output.getOut().lines()).containsExactly("till " + folder + " 3", "none none none");
    }

    @Test
    void theExportGivesTheSameLogsAndKeepsItsPlaceholders() throws IOException {
        write(
                "logback-spring.xml",
                XML.formatted("", "${PID} ${token}")
                        .replace(
                                "<springProperty",
                                "<springProperty name='token' source='shop.api-token'/><springProperty"));
        run("{shop.api-token: s3cret, plop.logback.export: '${folder}/out/plop.yml'}")
                .close();
        Files.delete(folder.resolve("logback-spring.xml"));
        String exported = Files.readString(folder.resolve("out/plop.yml"));

        run(exported + "shop.api-token: s3cret");

        assertThat(exported)
                .contains("${PID} ${shop.api-token}", "${folder}/app.log")
                .doesNotContain("s3cret");
        assertThat(lines("app.log"))
                .hasSize(2)
                .containsOnly(ProcessHandle.current().pid() + " s3cret WARN warn");
    }

    @Test
    void aReloadKeepsBootsLevelsAndEndsWithTheApplication() throws IOException {
        String scanning = " scan='true' scanPeriod='50'";
        write("logback-spring.xml", XML.formatted(scanning, "old"));
        ConfigurableApplicationContext context = run("logging.level.shop: debug");

        Files.move(
                write("next.xml", XML.formatted(scanning, "new")),
                folder.resolve("logback-spring.xml"),
                StandardCopyOption.ATOMIC_MOVE);

        Rig.eventually(() -> {
            log("shop").debug("probe");
            assertThat(lines("app.log")).contains("new DEBUG probe");
        });
        context.close();
        assertThatPlopsThreadsEnd();
    }

    @Test
    void anEditThatIsRefusedBeforeTheBeansExistLeavesThemToTheRunningConfiguration() {
        String xml = XML.formatted(" scan='true' scanPeriod='50'", "old");
        Path file = write("watched.xml", xml);
        Path edit = write("next.xml", xml.replace("app.log", "watched.xml/app.log"));
        SpringApplication application = application(BeansTest.Named.class);
        application.addInitializers(context -> {
            assertThat(edit.toFile().renameTo(file.toFile())).isTrue();
            Rig.eventually(() -> assertThat(output.getErr()).contains("is not applied"));
        });

        ConfigurableApplicationContext context =
                start(application, "plop.appenders.audit.type: bean", "--logging.config=" + file);
        log("shop").warn("paid");

        assertThat(context.getBean(BeansTest.Collecting.class).calls).contains("paid");
    }

    @Test
    void anAppenderMayHaveTheNameOfOneOfBoots() throws IOException {
        write("logback-spring.xml", """
            <configuration>
              <include resource="org/springframework/boot/logging/logback/base.xml"/>
              <appender name="FILE" class="ch.qos.logback.core.FileAppender">
                <file>${LOG_PATH}/own.log</file><encoder><pattern>%m%n</pattern></encoder>
              </appender>
              <root level="INFO"><appender-ref ref="FILE"/></root>
            </configuration>""");
        run(
                "{logging: {file.path: '${folder}', pattern.file: '%m%n'}, plop.appenders: {FILE.threshold: warn, FILE-1.layout.pattern: 'boot %m%n'}}");
        assertThat(lines("own.log")).containsExactly("warn");
        assertThat(lines("spring.log")).contains("boot info", "boot warn");
    }

    @Test
    void theExportHidesWhatSpringFilledIntoBootsKeys() throws IOException {
        write("logback-spring.xml", """
            <configuration>
              <springProperty name="url" source="shop.url"/>
              <appender name="A" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>${CONSOLE_LOG_PATTERN} ${url} %contextName ${shop.name:-nameless}%n</pattern></encoder>
              </appender>
              <appender name="B" class="ch.qos.logback.core.ConsoleAppender">
                <encoder class="org.springframework.boot.logging.logback.StructuredLogEncoder"><format>ecs</format></encoder>
              </appender>
              <root level="WARN"><appender-ref ref="A"/><appender-ref ref="B"/></root>
            </configuration>""");
        String shop =
                "shop: {name: till, token: s3cret1, tag: 't-${shop.token}', api-key: s3cret2, password: s3cret3, url: 'u:${shop.password}'}\n";
        run(shop + """
            logging: {pattern.console: '${shop.tag} %m', structured.json.add.tenant: 'k${shop.api-key}'}
            plop.logback.export: ${folder}/plop.yml""").close();
        Files.delete(folder.resolve("logback-spring.xml"));
        String exported = Files.readString(folder.resolve("plop.yml"));
        run(exported + shop);
        assertThat(exported).doesNotContain("s3cret");
        assertThat(output.getOut().lines().filter("t-s3cret1 warn u:s3cret3 default nameless"::equals))
                .hasSize(2);
        assertThat(output.getOut().lines().filter(line -> line.contains("\"tenant\":\"ks3cret2\"")))
                .hasSize(2);
    }

    @Test
    void aNativeImageGetsTheFileAndWhatItNamesUnderAnyProfile() throws IOException {
        write(
                "named.xml",
                "<configuration><springProfile name='other'><include resource='/part.xml'/></springProfile></configuration>");
        write(
                "part.xml",
                "<included><property resource='v.properties'/><include resource='named.xml'/><filter class='java.util.Random'/></included>");
        write("v.properties", "a=1");
        ConfigurableApplicationContext context =
                run("logging: {config: 'classpath:named.xml', structured.json.customizer: java.util.BitSet}");
        RuntimeHints hints = new RuntimeHints();

        PlopAotProcessor.register(hints, context.getEnvironment(), context.getClassLoader());

        assertThat(List.of("named.xml", "part.xml", "v.properties"))
                .allMatch(name ->
                        RuntimeHintsPredicates.resource().forResource(name).test(hints));
        assertThat(List.of(Random.class, BitSet.class))
                .allMatch(type -> hints.reflection().getTypeHint(type) != null);
    }
}
