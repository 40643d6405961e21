package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.internal.config.Settings;
import io.plop.internal.plugin.logback.LogbackConfiguration;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is wrong with a Logback file is named once, and the rest of it applies. */
class XmlMistakesTest extends LogbackFileRig {
    private static final String GOOD = console("A", "good %m", "") + root("INFO", "A");

    private final List<String> notes = new ArrayList<>();

    private Map<String, String> run(String xml) throws Exception {
        return underPlop(xml, loggers -> loggers.getLogger("shop").info("x"), notes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <loger name='a'/> | <loger> is left out, as Plop does not know it in <configuration>; did you mean 'logger'?
            <logger name='a'><apender-ref ref='A'/></logger> | did you mean <appender-ref>?
            <logger name='a'><appender-ref ref='B'/></logger> | no appender 'B' is declared
            <logger name='a' level='FATAL'/> | 'FATAL' is not one of Logback's levels, and reads as DEBUG
            <logger level='OFF'/> | give it a name
            <logger name='shop ' level='OFF'/> | Logback takes the space around 'shop' for a part of the name
            <statusListener class='com.acme.Mine'/> | cannot translate the class com.acme.Mine
            <turboFilter class='com.acme.Mine'/> | cannot translate the class com.acme.Mine
            <include resource='none.xml'/> | none.xml is not on the class path
            <include file='none.xml'/> | none.xml does not exist
            <property file='.'/> | is not an ordinary file
            <insertFromJNDI env-entry-name='java:comp/env/a' as='a'/> | looks nothing up in JNDI
            <springProfile name='dev'><logger name='shop' level='OFF'/></springProfile> | no Spring Boot application is running
            <if condition='Runtime.getRuntime().halt(1)'><then/></if> | its condition cannot be read
            <timestamp key='t' datePattern='bb'/> | <timestamp> is left out
            <turboFilter class='ch.qos.logback.classic.turbo.MDCFilter'/> | needs 'key'. The filter is left out
            <logger name='a'><appender-ref ref='Q'/></logger><appender name='Q' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='Q'/></appender> | leads back to 'Q'
            """)
    void aWrongElementIsNamedWithItsLine(String element, String message) throws Exception {
        assertThat(run("\n" + element + "\n" + GOOD)).containsOnly(Map.entry("stdout", "good x\n"));
        assertThat(notes).singleElement().asString().contains("logback.xml:2", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <encoder><pattern>%m%n</pattern><charset>klingon</charset></encoder> | is not a character set | x
            <encoder><pattern>%m%n</pattern></encoder><apend>true</apend> | did you mean <append>? | x
            <encoder><pattern>%m%nonsense%n</pattern></encoder> | nonsense | x
            <encoder><pattern>%m ${unset}%n</pattern></encoder> | ${unset} is not set | x unset_IS_UNDEFINED
            <encoder class='com.acme.Mine'><a/></encoder> | cannot translate the class com.acme.Mine | shop - x
            <filter class='com.acme.Mine'/><encoder><pattern>%m%n</pattern></encoder> | cannot translate the class com.acme.Mine | x
            "" | has no <encoder> | shop - x
            """)
    void anAppenderWithAWrongPartStillWrites(String inside, String message, String written) throws Exception {
        Map<String, String> files =
                run("\n<appender name='F' class='ch.qos.logback.core.FileAppender'><file>${dir}/f.log</file>" + inside
                        + "</appender>" + root("INFO", "F"));

        assertThat(files.get("f.log")).contains(written);
        assertThat(notes).singleElement().asString().contains("logback.xml:2", message);
    }

    @Test
    void anAppenderThatCannotHaveItsFileIsLeftOut() throws Exception {
        String file =
                "<appender name='%s' class='ch.qos.logback.core.FileAppender'><file>${dir}/%s</file><encoder><pattern>%1$s</pattern></encoder></appender>";

        assertThat(run(file.formatted("first", "f.log")
                        + file.formatted("second", "f.log")
                        + file.formatted("folder", ".")
                        + root("INFO", "first", "second", "folder")))
                .containsOnly(Map.entry("f.log", "first"));
        assertThat(notes)
                .hasSize(2)
                .anyMatch(note -> note.endsWith("The appender 'second' is left out"))
                .anyMatch(note -> note.contains("is a directory"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<configuration><root></configuration>",
                "<configuration2/>",
                "<appender name='A' class='com.acme.Mine'/><root level='OFF'><appender-ref ref='A'/></root>"
            })
    void withNothingUsableItLogsAsWithoutTheFile(String xml) throws Exception {
        assertThat(run(xml)).containsEntry("stdout", "INFO - x\n");
        assertThat(notes).hasSize(2).last().asString().contains("so it is not applied");
    }

    @Test
    void aFileThatLogsNothingOnPurposeSaysSo() throws Exception {
        assertThat(run("<configuration/>")).isEmpty();
        assertThat(notes).containsExactly("logback.xml gives no logger an appender, so nothing is logged");
    }

    @Test
    void nothingIsFetched() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + server.getLocalPort() + "/x";

            assertThat(run("<!DOCTYPE configuration SYSTEM '" + url + "' [<!ENTITY % p SYSTEM '" + url
                            + "'>%p;]><configuration><include url='" + url + "'/>" + "<propertiesConfigurator url='"
                            + url + "'/>" + GOOD + "</configuration>"))
                    .containsEntry("stdout", "good x\n");
            assertThat(notes).hasSize(2).allMatch(note -> note.contains("fetches no URL"));
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void cyclesAndRunawayExpansionEndAtOnce() throws Exception {
        Path loop = folder.resolve("loop.xml");
        write("loop.xml", ("<included><include file='" + loop + "'/></included>").getBytes(UTF_8));
        String doubling = IntStream.range(0, 25)
                .mapToObj(i -> "e" + i + "=${e" + (i + 1) + "}${e" + (i + 1) + "}\n")
                .collect(Collectors.joining());
        Path variables = write("v.properties", ("a=${b}\nb=${a}\ne25=\n" + doubling).getBytes(UTF_8));
        String xml =
                "<include file='" + loop + "'/><property file='" + variables + "'/><property name='big' value='x'/>"
                        + "<property name='big' value='${big}${big}'/>".repeat(60)
                        + "<logger name='${a}'/><logger name='${e0}'/><logger name='${big}'/>" + GOOD;

        assertThat(run(xml)).containsEntry("stdout", "good x\n");
        assertThat(String.join("\n", notes))
                .contains("would include itself", "a -> b -> a", "expand to more than 100000 characters");
    }

    @Test
    void aWrongKeyOfTheApplicationsOwnStillStopsTheStart() {
        Settings own = new Settings().set("appenders.A.delivery", "jurnaled");

        assertThat(mistakes(() -> configuration(file(GOOD)).apply(own, null, this::install)))
                .singleElement()
                .asString()
                .contains("did you mean 'journaled'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <!ENTITY a "&a;">              | are nested more than 32 deep
        <!ENTITY a SYSTEM "other.xml"> | &a; is an external entity
        <!ENTITY a "&e0;">             | expand to more than 1 MB or 10000 references
        """)
    void anEntityThatCannotBeExpandedIsNamed(String declaration, String message) throws Exception {
        String doubling = IntStream.range(0, 25)
                .mapToObj(i -> "<!ENTITY e%d '&e%2$d;&e%2$d;'>".formatted(i, i + 1))
                .collect(Collectors.joining());
        assertThat(run("<!DOCTYPE configuration [" + declaration + doubling + "]><configuration>\n&a;" + GOOD
                        + "</configuration>"))
                .containsEntry("stdout", "INFO - x\n");
        assertThat(notes.get(0)).contains("logback.xml:2", message);
    }

    @Test
    void theFilterOfOneWrapperAmongSeveralIsNamed() throws Exception {
        String wrapper =
                "<appender name='%s' class='ch.qos.logback.classic.AsyncAppender'>%s<appender-ref ref='A'/></appender>\n";
        run(wrapper.formatted("Q", "")
                + wrapper.formatted(
                        "R",
                        "<filter class='ch.qos.logback.classic.filter.ThresholdFilter'><level>WARN</level></filter>")
                + console("A", "%m", "") + "<logger name='web'><appender-ref ref='R'/></logger>" + root("INFO", "Q"));
        assertThat(notes).singleElement().asString().contains("logback.xml:2: <filter> is left out");
    }

    @Test
    void eachWrapperThatLeadsNowhereIsNamed() throws Exception {
        String wrapper =
                "<appender name='%s' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='no%1$s'/></appender>";
        run(wrapper.formatted("Q") + wrapper.formatted("R") + root("INFO", "Q", "R") + GOOD);
        assertThat(String.join("\n", notes)).contains("no appender 'noQ'", "no appender 'noR'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <loger name="${name:-a}"/>                     | false
        <logger name="${UNSET}"/>                      | false
        <logger name="${LOG_FILE}"/>                   | true
        <springProfile name="a"/><loger name="a"/>     | true
        """)
    void onlySomeProblemsMayEndWhenBootStarts(String element, boolean mayEnd) {
        LogbackConfiguration configuration = configuration(file(element + GOOD));
        List<String> said = configuration.apply(new Settings(), null, this::install);
        assertThat(said).isNotEmpty();
        assertThat(configuration.dependOnBoot(said)).isEqualTo(mayEnd);
    }
}
