package io.plop.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.Configurator;
import io.plop.NDC;
import io.plop.testing.Nasty;
import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class Log4phpLayoutsTest extends Rig {
    private static final long PID = ProcessHandle.current().pid();
    private static final String NAMESPACE = "http://logging.apache.org/log4php/";

    @Test
    void ttcc() {
        clock.set("2011-01-06T18:43:39.545Z");
        layout("ttcc", Map.of("timezone", "UTC"));
        engine.logger("Foo").info("We have liftoff.");
        NDC.push("a");
        engine.logger("").warn("context");
        layout(
                "ttcc",
                Map.of(
                        "timezone",
                        "UTC",
                        "dateFormat",
                        "on %F",
                        "threadPrinting",
                        false,
                        "categoryPrefixing",
                        false,
                        "contextPrinting",
                        false,
                        "microSecondsPrinting",
                        false));
        log.info("bare");

        assertThat(out().lines())
                .containsExactly(
                        "01/06/11 18:43:39,545 [" + PID + "] INFO Foo - We have liftoff.",
                        "01/06/11 18:43:39,545 [" + PID + "] WARN root a - context",
                        "on 2011-01-06 INFO - bare");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            %d|%date{ABSOLUTE}|%d{DATE}|%d{ s,u v } => 2024-07-04T03:05:09+00:00|03:05:09|04 Jul 2024 03:05:09.007|09,007 007
            %%m 5% \\n (%p) => %hello 5% \\n (INFO)
            %c{13} %c{12} %c{-1} %c{x} %.3c %.0m => com.acme.Shop c.acme.Shop com.acme.Shop com.acme.Shop com hello
            %C{0} %M %F => Log4phpLayoutsTest theLog4phpDialect Log4phpLayoutsTest.java
            [%req%cookie{a}%ses%sid%s{REMOTE_ADDR}%e{NO_SUCH_VARIABLE}] => []
            """)
    void theLog4phpDialect(String pattern, String expected) {
        layout("pattern", Map.of("dialect", "log4php", "pattern", pattern, "timezone", "UTC"));
        log.info("hello");

        assertThat(out()).isEqualTo(expected);
    }

    @Test
    void wordsThatDifferBetweenTheDialects() {
        layout("pattern", Map.of("dialect", "log4php", "pattern", "%t %pid %r %l %env{PATH}"));
        log.info("");

        assertThat(out())
                .matches(PID + " " + PID
                        + " [\\d,]+\\.\\d{4} \\S+\\.wordsThatDifferBetweenTheDialects\\(\\w+\\.java:\\d+\\) "
                        + Pattern.quote(System.getenv("PATH")));
    }

    @Tag("slow")
    @Test
    @Timeout(120)
    void anyPatternGivesALayoutOrALocatedMistake() {
        String[] pieces = {
            "%",
            "%",
            "m",
            "d",
            "c",
            "X",
            "ex",
            "clr",
            "replace",
            "esb",
            "correlationId",
            "(",
            ")",
            "{",
            "}",
            ",",
            "'",
            "\"",
            "\\",
            "-",
            ".",
            "5",
            "99999",
            "S",
            "$1",
            " ",
            "[",
            "😀"
        };
        Random random = new Random(11);
        int accepted = 0;
        for (int round = 0; round < 8_000; round++) {
            String pattern = "%" + Nasty.of(random, 9, pieces);
            try {
                layout("pattern", Map.of("pattern", pattern, "dialect", round % 2 == 0 ? "java" : "log4php"));
                log.error("hello", Throwables.couldNotSave());
                assertThat(err()).as(pattern).isEmpty();
                accepted++;
            } catch (ConfigurationException refusal) {
                assertThat(refusal.mistakes()).singleElement().asString().contains("at character ");
            }
            out();
        }
        assertThat(accepted).isGreaterThan(1_000);
        assertThat(mistakes(() -> pattern("%(".repeat(100_000))))
                .singleElement()
                .asString()
                .contains("nested more than 32");
    }

    private void toFile(String layout, Map<String, ?> options) {
        configure(config -> config.appender(
                "a", "file", it -> it.set("file", folder.resolve("out")).layout(layout, options)));
    }

    private Document parsed() throws Exception {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
        return factory.newDocumentBuilder().parse(folder.resolve("out").toFile());
    }

    @Test
    void xmlHasLog4phpsShape() {
        toFile("xml", Map.of("log4j-namespace", true, "location-info", false));
        MDC.put("key", "value");
        NDC.push("context");
        log.warn("a ]]> b");
        engine.shutdown();

        assertThat(read("out")).isEqualTo("""
                <log4j:eventSet xmlns:log4j="http://jakarta.apache.org/log4j/" version="0.3" includesLocationInfo="false">
                <log4j:event logger="com.acme.Shop" level="WARN" thread="%s" timestamp="1720062309007">
                <log4j:message><![CDATA[a ]]>]]&gt;<![CDATA[ b]]></log4j:message>
                <log4j:NDC><![CDATA[context]]></log4j:NDC>
                <log4j:properties>
                <log4j:data name="key" value="value" />
                </log4j:properties>
                </log4j:event>
                </log4j:eventSet>
                """.formatted(Thread.currentThread().getName()));
    }

    @Test
    void xmlIsOneWellFormedDocumentWhateverIsLoggedAndHoweverOftenItIsReopened() throws Exception {
        Random random = new Random(5);
        List<String> messages = new ArrayList<>();
        for (int round = 0; round < 2_000; round++) {
            if (round % 500 == 0) {
                engine.shutdown();
                toFile("xml", Map.of());
            }
            MDC.setContextMap(Map.of(Nasty.logged(random), Nasty.logged(random)));
            NDC.clear();
            NDC.push(Nasty.logged(random));
            messages.add(Nasty.logged(random));
            engine.logger(Nasty.logged(random))
                    .error(messages.get(round), Throwables.at(new Error(Nasty.logged(random))));
        }
        engine.shutdown();
        log.info("after shutdown");

        NodeList read = parsed().getElementsByTagNameNS(NAMESPACE, "message");
        assertThat(read.getLength()).isEqualTo(2_001);
        for (int i = 0; i < messages.size(); i++) {
            if (messages.get(i).chars().noneMatch(c -> c == 0 || c == 033 || c >= 0xD800)) {
                assertThat(read.item(i).getTextContent()).isEqualTo(messages.get(i));
            }
        }
        assertThat(((Element) parsed().getElementsByTagNameNS(NAMESPACE, "locationInfo")
                                .item(0))
                        .getAttribute("class"))
                .isEqualTo(getClass().getName());
    }

    @Test
    void htmlIsOnePageInWhichLoggedMarkupStaysText() {
        String markup = "<img src=x>";
        toFile("html", Map.of("title", markup, "location-info", true));
        MDC.put(markup, markup);
        NDC.push(markup);
        engine.logger(markup).error(markup, new Error(markup));
        engine.shutdown();

        assertThat(read("out"))
                .startsWith("<!DOCTYPE html>")
                .endsWith("</html>\n")
                .doesNotContain("<img", "<script", "href")
                .contains(
                        "<title>&lt;img src=x&gt;</title>",
                        "<tr class=\"error\">",
                        "<td>Log4phpLayoutsTest.java:",
                        "<details><summary>java.lang.Error: &lt;img");
    }

    @Test
    void echoFramesItsOutputOnlyIfThereIsAny() {
        Configurator echo = config -> config.appender("a", "echo", it -> it.layout("xml", Map.of()));
        configure(echo);
        configure(echo);
        assertThat(out()).isEmpty();
        log.info("hello");
        engine.shutdown();

        assertThat(out()).startsWith("<log4php:eventSet").endsWith("</log4php:eventSet>\n");
    }
}
