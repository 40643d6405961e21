package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

/** Variables, includes, conditions and loggers mean what they mean to Logback. */
class XmlLanguageTest extends LogbackFileRig {

    private String printed(String definitions, String pattern) throws Exception {
        return compare(
                        definitions + console("A", pattern, "") + root("INFO", "A"),
                        loggers -> loggers.getLogger("shop").info("x"))
                .get("stdout");
    }

    @Test
    void appendersSeeTheVariablesAsTheyAreAtTheEndOfTheFile() throws Exception {
        String xml = console("A", "${late} ${x} ${y}", "") + root("${level}", "A") + """
                <property name="x" value="1"/><variable name="y" value=" ${x} "/><property name="x" value="2"/>
                <property name="late" value="L"/><property name="level" value="info"/>""";

        assertThat(compare(xml, loggers -> loggers.getLogger("shop").info("x"))).containsEntry("stdout", "L 2 1\n");
    }

    @Test
    void defaultsAndNamesNest() throws Exception {
        assertThat(
                        printed(
                                "<property name='n' value='1'/><property name='v1' value='one'/><property name='e' value='${unset:-}'/>",
                                "${v${n}}|${unset:-${v1:-no}}|${e:-no}|${unset:-%X{k:-d}}|${unset:-a:b}|$x|${java.vendor}|${PATH:-no}"))
                .isEqualTo(
                        "one|one||d|a:b|$x|" + System.getProperty("java.vendor") + "|" + System.getenv("PATH") + "\n");
    }

    @Test
    void theFilesScopeHidesTheContextsWhichPropertyPrints() throws Exception {
        assertThat(printed("""
                <property name="b" value="local"/><property name="b" value="context" scope="context"/>
                <contextName>till</contextName>""", "${b} %property{b} %contextName ${CONTEXT_NAME}"))
                .isEqualTo("local context till till\n");
    }

    @Test
    void variablesComeFromFilesDefinersAndTheClock() throws Exception {
        Path properties = write("v.properties", "first=${second}!\nsecond=two".getBytes(UTF_8));

        assertThat(printed(
                        "<property file='" + properties + "'/><timestamp key='year' datePattern='G' timeZone='UTC'/>"
                                + "<import class='ch.qos.logback.core.property.FileExistsPropertyDefiner'/>"
                                + "<define name='there' class='FileExistsPropertyDefiner'><path>" + properties
                                + "</path></define>"
                                + "<define name='bundled' class='ch.qos.logback.core.property.ResourceExistsPropertyDefiner'><resource>none</resource></define>",
                        "${first} ${year} ${there} ${bundled}"))
                .isEqualTo("two! AD true false\n");
    }

    @Test
    void includesNestAndMayBeOptional() throws Exception {
        Path inner =
                write("inner.xml", "<configuration><property name='b' value='${a}b'/></configuration>".getBytes(UTF_8));
        Path outer = write(
                "outer.xml",
                ("<included><property name='a' value='a'/><include file='" + inner + "'/></included>").getBytes(UTF_8));

        assertThat(printed(
                        "<include file='" + outer
                                + "'/><include optional='true' file='${none}/x.xml'/><include optional='true' resource='none.xml'/>",
                        "${b}"))
                .isEqualTo("ab\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ExpressionPropertyCondition; <expression>isDefined("env") AND !isNull("env")</expression>; yes
            ExpressionPropertyCondition; <expression>propertyEquals("env", "dev") || (propertyContains("env", "ro"))</expression>; yes
            ExpressionPropertyCondition; <expression>propertyContains("unset", "") || !true</expression>; no
            PropertyEqualityCondition; <key>env</key><value>prod</value>; yes
            IsPropertyDefinedCondition; <key>unset</key>; no
            IsPropertyNullCondition; <key>unset</key>; yes
            """)
    void conditionsChooseABranch(String type, String inside, String expected) throws Exception {
        assertThat(printed(
                        "<property name='env' value='prod'/><condition class='ch.qos.logback.core.boolex." + type + "'>"
                                + inside.replace("AND", "&amp;&amp;") + "</condition>"
                                + "<if><then><property name='r' value='yes'/></then><else><property name='r' value='no'/></else></if>",
                        "${r}"))
                .isEqualTo(expected + "\n");
    }

    /** Logback needs Janino for these. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            property("env").contains("ro"); yes
            p("env").toUpperCase().equals("PROD") || isNull("env"); yes
            "prod".equalsIgnoreCase("${env}"); yes
            !property("unset").isEmpty(); no
            System.getenv("UNSET") != null; no
            ${flag:-true}; yes
            """)
    void theOlderConditionsAreReadWithoutRunningThem(String condition, String expected) throws Exception {
        List<String> notes = new ArrayList<>();
        String xml =
                "<property name='env' value='prod'/><if condition='" + condition + "'><then>" + console("A", "yes", "")
                        + "</then><else>" + console("A", "no", "") + "</else></if>" + root("INFO", "A");

        assertThat(underPlop(xml, loggers -> loggers.getLogger("shop").info("x"), notes))
                .containsEntry("stdout", expected + "\n");
        assertThat(notes).isEmpty();
    }

    @Test
    void loggersAddUpAsTheyAreWrittenInRealFiles() throws Exception {
        String xml =
                "\uFEFF<?xml version='1.0'?><!DOCTYPE configuration><configuration debug='false'><jmxConfigurator/>"
                        + "<statusListener class='ch.qos.logback.core.status.NopStatusListener'/>" + """
                <root level="ERROR"><appender-ref ref="app.console"/></root>
                <root><level value="warn"/><appender-ref ref="app.console"/></root>
                <Logger name="shop" level="TRACE" Additivity="false"><appender-ref ref="app.console"/></Logger>
                <logger name="shop.web" level="debug" additivity="false"><appender-ref ref="web"/></logger>
                <logger name="shop.web" level="inherited"/>
                <appender name="web" class="ch.qos.logback.core.FileAppender">
                  <File>${dir}/web.log</File>
                  <layout class="ch.qos.logback.classic.PatternLayout"><Pattern>
                    %level %thread{10} <![CDATA[<%msg>]]>%n
                  </Pattern></layout>
                </appender>
                <appender name="unused" class="ch.qos.logback.core.FileAppender"><file>${dir}/unused.log</file></appender>
                <appender name="foreign" class="com.acme.Missing"/>
                """
                        + console("app.console", "replaced", "")
                        + console("app.console", "%d %logger %level", "<target>System.err</target>")
                        + "</configuration>";

        assertThat(compare(xml, LogbackFileRig::everyLevel)).containsOnlyKeys("stderr", "web.log");
    }

    @Test
    void levelsComeFromAPropertiesFile() throws Exception {
        Path levels =
                write("levels.properties", "logback.root=ERROR\nlogback.logger.shop.web=${L}\nL=INFO".getBytes(UTF_8));

        assertThat(compare(
                                "<propertiesConfigurator file='" + levels + "'/>" + console("A", "%c %p", "")
                                        + "<root><appender-ref ref='A'/></root>",
                                LogbackFileRig::everyLevel)
                        .get("stdout"))
                .hasLineCount(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<encoder class='ch.qos.logback.core.encoder.EchoEncoder'/>",
                "<encoder class='ch.qos.logback.core.encoder.LayoutWrappingEncoder'><layout class='ch.qos.logback.classic.layout.TTLLLayout'/></encoder>",
                "<encoder><pattern>%m</pattern><outputPatternAsHeader>true</outputPatternAsHeader><charset>ISO-8859-1</charset></encoder>"
            })
    void theSmallEncodersPrintTheSame(String encoder) throws Exception {
        assertThat(compare(
                                "<appender name='A' class='ch.qos.logback.core.ConsoleAppender'>" + encoder
                                        + "</appender>" + root("INFO", "A"),
                                loggers -> {
                                    Logger logger = loggers.getLogger("shop");
                                    logger.info("caf\u00e9");
                                })
                        .get("stdout"))
                .contains("caf");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        A1 root A2 root    | 1 2
        A1 A2 root         | 2
        A1 root A2         | 1
        root A1 A2         | 2
        A1 shop A2 root    | 1 2
        A1 Q A2 queued     | 1
        A1 both A2 B       | 2 B
        """)
    void aReferenceMeansTheLatestAppenderOfItsName(String order, String printed) throws Exception {
        StringBuilder xml = new StringBuilder();
        for (String part : order.split(" ", -1)) {
            xml.append(
                    switch (part) {
                        case "root" -> root("INFO", "A");
                        case "both" -> root("INFO", "A", "B");
                        case "queued" -> root("INFO", "Q");
                        case "shop" -> "<logger name='shop'><appender-ref ref='A'/></logger>";
                        case "Q" ->
                            "<appender name='Q' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='A'/></appender>";
                        default -> console(part.substring(0, 1), part.substring(part.length() - 1), "");
                    });
        }
        assertThat(compare(xml.toString(), loggers -> loggers.getLogger("shop").info("x"))
                        .get("stdout")
                        .lines())
                .containsExactly(printed.split(" ", -1));
    }

    @Test
    void theHostsNameIsKnownInAnyCase() throws Exception {
        assertThat(printed(
                        "<property name='Hostname' value='own'/><property scope='context' name='hostname' value='given'/>",
                        "${hostname} ${hostName} ${HOSTNAME} %property{hostName} ${Hostname}"))
                .isEqualTo("given given given null own\n");
        assertThat(printed("", "${hostName}")).isEqualTo(printed("", "${HOSTNAME}"));
    }

    @Test
    void valuesAreTrimmedOnceTheyAreFilledIn() throws Exception {
        Path properties = write("v.properties", "padded=p \t\n".getBytes(UTF_8));
        assertThat(printed(
                        "<property file='" + properties + "'/><property name='a' value='${unset:-} a ${unset:-}'/>"
                                + "<property scope='context' name='b' value='${unset:-} b'/>",
                        "${unset:-} [${padded}] [${a}] [${b}]"))
                .isEqualTo("[p] [a] [ b]\n");
    }

    @Test
    void theFilesOwnEntitiesAreExpanded() throws Exception {
        String xml = """
            <!DOCTYPE configuration [
              <!-- <!ENTITY tag "commented"> -->
              <!ENTITY tag "it's &inner;"> <!ENTITY inner '&#37;m'> <!ENTITY tag "second">
              <!ENTITY use "<appender-ref
                 ref='A'/>">
            ]>
            <configuration><!-- &unknown; --><property name='p' value='&tag;'/>""" + console("A", "${p} &tag; <![CDATA[&tag;]]>", "") + "<root>&use;</root></configuration>";
        assertThat(compare(xml, loggers -> loggers.getLogger("shop").info("x")))
                .containsEntry("stdout", "it's x it's x &tag;\n");
    }

    @Test
    void theExportKeepsPlaceholdersInTextThatIsRewritten() throws Exception {
        printed(
                "<property scope='context' name='zone' value='${ZONE:-eu}'/>",
                "%contextName ${STAGE:-dev} %property{zone} ${A:-m} m %m");
        assertThat(read("export.yml")).contains(" ${STAGE:dev} ", "(${ZONE:eu})", " m m %m");
    }

    @Test
    void aDefaultInSpringsSpellingIsExportedAsItReads() throws Exception {
        Script script = loggers -> loggers.getLogger("shop").info("x");
        String xml = console("A", "${STAGE:dev}", "") + root("INFO", "A");
        assertThat(underPlop(xml, script, new ArrayList<>()))
                .isEqualTo(underLogback(xml, script))
                .isEqualTo(exported(script));
    }

    @Test
    void theJansiConsoleIsAConsole() throws Exception {
        String plain = console("A", "%m", "<target>System.err</target>") + root("INFO", "A");
        List<String> notes = new ArrayList<>();

        // Logback's own would put Jansi's streams in the place of this JVM's.
        assertThat(underPlop(
                        plain.replace("ConsoleAppender", "JansiConsoleAppender"), LogbackFileRig::everyLevel, notes))
                .isEqualTo(underLogback(plain, LogbackFileRig::everyLevel))
                .containsOnlyKeys("stderr");
        assertThat(notes).isEmpty();
    }

    @Test
    void aFileOfPropertiesIsInLatin1() throws Exception {
        Path names = write("names.properties", "town=Z\u00fcrich".getBytes(StandardCharsets.ISO_8859_1));

        assertThat(compare(
                        "<property file='" + names + "'/>"
                                + console("A", "${town}", "").replace("<encoder>", "<encoder><charset>UTF-8</charset>")
                                + root("INFO", "A"),
                        loggers -> loggers.getLogger("shop").info("x")))
                .containsEntry("stdout", "Z\u00fcrich\n");
    }
}
