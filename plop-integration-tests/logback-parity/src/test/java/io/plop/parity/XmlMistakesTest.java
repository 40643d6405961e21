package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.plugin.logback.LogbackConfiguration;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.settings.Settings;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Logback passes over is named once, and the rest of the file applies. What it would run stops the start. */
class XmlMistakesTest extends LogbackFileRig {
    private static final String GOOD = console("A", "good %m", "") + root("INFO", "A");

    private final List<String> notes = new ArrayList<>();

    private Map<String, String> run(String xml) throws Exception {
        return underPlop(xml, loggers -> loggers.getLogger("shop").info("x"), notes);
    }

    /** Returns the reasons, and asserts that nothing has been installed. */
    private List<String> refusal(String xml) {
        Pipeline before = engine.pipelines().configured();
        List<String> mistakes = mistakes(() -> configuration(file(xml)).apply(new Settings(), null, this::install));
        assertThat(engine.pipelines().configured()).isSameAs(before);
        return mistakes;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <statusListener class='com.acme.Mine'/>
            <contextListener class='com.acme.Mine'/>
            <shutdownHook class='com.acme.Mine'/>
            <turboFilter class='com.acme.Mine'/>
            <define name='a' class='com.acme.Mine'/>
            <condition class='com.acme.Mine'/><if><then/></if>
            <if condition='java.time.Year.now().isLeap()'><then/></if>
            <receiver class='ch.qos.logback.classic.net.SocketReceiver'/>
            <appender name='M' class='com.acme.Mine'><appender-ref ref='A'/></appender>
            <appender name='M' class='ch.qos.logback.core.ConsoleAppender'><encoder class='com.acme.Mine'/></appender>
            <appender name='M' class='ch.qos.logback.classic.AsyncAppender'><filter class='com.acme.Mine'/><appender-ref ref='A'/></appender>
            <conversionRule conversionWord='safe' class='com.acme.Mine'/><appender name='M' class='ch.qos.logback.core.ConsoleAppender'><encoder><pattern>%safe</pattern></encoder></appender>
            """)
    void whatOnlyLogbackCanRunStopsTheStart(String element) {
        assertThat(refusal("\n" + element + "\n" + GOOD + root("INFO", "M")))
                .singleElement()
                .asString()
                .contains("logback.xml:2", "add the dependency ch.qos.logback:logback-classic");
    }

    @Test
    void anAppenderThatNoLoggerNamesMayHaveAnyClass() throws Exception {
        compare("<appender name='M' class='com.acme.Mine'/>" + GOOD, LogbackFileRig::everyLevel);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <insertFromJNDI env-entry-name='java:comp/env/a' as='a'/> | looks nothing up in JNDI
            <timestamp key='t' datePattern='bb'/> | Unknown pattern letter
            <logger name='${a'/> | is never closed
            <root></logger> | must be terminated
            <sequenceNumberGenerator/><appender name='M' class='ch.qos.logback.core.ConsoleAppender'><encoder><pattern>%sn</pattern></encoder></appender> | does not number events
            """)
    void soDoesWhatLogbackWouldNotMend(String element, String message) {
        assertThat(refusal("\n" + element + "\n" + GOOD + root("INFO", "M")))
                .singleElement()
                .asString()
                .contains("logback.xml:2", message)
                .doesNotContain("logback-classic");
    }

    @Test
    void soDoesAMalformedInclude() {
        Path part = write("part.xml", "<included>\n<logger></included>".getBytes(UTF_8));

        assertThat(refusal("<include optional='true' file='" + part + "'/>" + GOOD))
                .singleElement()
                .asString()
                .contains("part.xml:2");
    }

    @Test
    void soDoesAnotherTopElement() {
        assertThat(refusal("<configuration2/>")).singleElement().asString().contains("where <configuration> should");
    }

    @Test
    void aBugInTheTranslationIsNotSwallowed() {
        ClassLoader broken = new ClassLoader(getClass().getClassLoader()) {
            @Override
            public URL getResource(String name) {
                throw new IllegalStateException("a bug");
            }
        };
        LogbackConfiguration configuration = new LogbackConfiguration(
                ConfigFile.of(file("<include resource='a.xml'/>" + GOOD)), broken, clock, engine.status());

        assertThatThrownBy(() -> configuration.apply(new Settings(), null, this::install))
                .hasMessage("a bug");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <loger name='a'/> | <loger> is left out, as Plop does not know it in <configuration>; did you mean 'logger'?
            <logger name='a'><apender-ref ref='A'/></logger> | did you mean <appender-ref>?
            <logger name='a'><appender-ref ref='B'/></logger> | no appender 'B' is declared
            <logger name='a' level='FATAL'/> | 'FATAL' is not one of Logback's levels, and reads as DEBUG
            <logger level='OFF'/> | give it a name
            <logger name='shop ' level='OFF'/> | Logback takes the space around 'shop' for a part of the name
            <include resource='none.xml'/> | none.xml is not on the class path
            <include file='none.xml'/> | none.xml does not exist
            <timestamp key='t'/> | give it a datePattern
            <property file='.'/> | is not an ordinary file
            <springProfile name='dev'><logger name='shop' level='OFF'/></springProfile> | no Spring Boot application is running
            <logger name='a'><appender-ref ref='Q'/></logger><appender name='Q' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='Q'/></appender> | leads back to 'Q'
            """)
    void aWrongElementIsNamedWithItsLine(String element, String message) throws Exception {
        assertThat(run("\n" + element + "\n" + GOOD)).containsOnly(Map.entry("stdout", "good x\n"));
        assertThat(notes).singleElement().asString().contains("logback.xml:2", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <encoder><pattern>%m%n</pattern></encoder><apend>true</apend> | did you mean <append>? | x
            <encoder><pattern>%m%nonsense%n</pattern></encoder> | nonsense | x
            <encoder><pattern>%m ${unset}%n</pattern></encoder> | ${unset} is not set | x unset_IS_UNDEFINED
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
                .anyMatch(note -> note.contains("the appender 'first' has its file"))
                .anyMatch(note -> note.contains("is a directory"));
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

            assertThat(refusal("<!DOCTYPE configuration SYSTEM '" + url + "' [<!ENTITY % p SYSTEM '" + url
                            + "'>%p;]><configuration><include url='" + url + "'/>" + "<propertiesConfigurator url='"
                            + url + "'/>" + GOOD + "</configuration>"))
                    .isNotEmpty()
                    .allMatch(reason -> reason.contains("fetches nothing"));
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

        assertThat(String.join("\n", refusal(xml)))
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
        <!ENTITY a "&a;">              | Recursive entity reference
        <!ENTITY a SYSTEM "other.xml"> | &a; is an external entity
        <!ENTITY a "&e0;">             | entity expansions
        """)
    void anEntityThatCannotBeExpandedIsNamed(String declaration, String message) throws Exception {
        String doubling = IntStream.range(0, 25)
                .mapToObj(i -> "<!ENTITY e%d '&e%2$d;&e%2$d;'>".formatted(i, i + 1))
                .collect(Collectors.joining("", "", "<!ENTITY e25 ''>"));
        assertThat(refusal("<!DOCTYPE configuration [" + declaration + doubling + "]><configuration>\n&a;" + GOOD
                        + "</configuration>"))
                .singleElement()
                .asString()
                .contains("logback.xml:", message);
    }

    @Test
    void theFilterOfOneWrapperAmongSeveralNeedsLogback() {
        String wrapper =
                "<appender name='%s' class='ch.qos.logback.classic.AsyncAppender'>%s<appender-ref ref='A'/></appender>\n";
        List<String> reasons = refusal(wrapper.formatted("Q", "")
                + wrapper.formatted(
                        "R",
                        "<filter class='ch.qos.logback.classic.filter.ThresholdFilter'><level>WARN</level></filter>")
                + console("A", "%m", "") + "<logger name='web'><appender-ref ref='R'/></logger>" + root("INFO", "Q"));
        assertThat(reasons).singleElement().asString().contains("logback.xml:2: <filter>", "logback-classic");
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
        assertThat(configuration.dependsOnBoot()).isEqualTo(mayEnd);
    }
}
