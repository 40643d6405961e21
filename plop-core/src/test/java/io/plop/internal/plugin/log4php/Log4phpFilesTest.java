package io.plop.internal.plugin.log4php;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.internal.source.ConfigFiles;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.testing.Nasty;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Log4phpFilesTest extends Rig {
    private static final String XML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!DOCTYPE configuration SYSTEM "absent.dtd" [ <!ENTITY secret SYSTEM "absent.txt"> <!-- it's > --> ]>
            <configuration xmlns="http://logging.apache.org/log4php/" threshold="Debug">
                <appender name="out" class="LoggerAppenderConsole" threshold="info">
                    <param name="target" value="php://stdout" />
                    <layout class="LoggerLayoutPattern">
                        <param name="conversionPattern" value="é %d{Y} %p %m%n" />
                    </layout>
                    <filter class="LoggerFilterLevelMatch" />
                    <filter class="LoggerFilterStringMatch">
                        <param name="stringToMatch" value="noise" />
                        <param name="acceptOnMatch" value="" />
                    </filter>
                </appender>
                <logger name="com.acme" additivity="false"><appender_ref ref="out" /></logger>
                <root><level value="warn" /></root>
            </configuration>
            """;
    private static final String INI = """
            # It's (not) a "key"
            [logging]
            other.setting = 1
            log4php.rootLogger = WARN
            log4php.logger.com.acme = , out   # inherits its level
            log4php.additivity.com.acme = none
            log4php.appender.out = loggerappenderconsole
            log4php.appender.out.layout = LoggerLayoutPattern  ; 100% sure
            log4php.appender.out.layout.conversionPattern = "é %d{Y} %p %m%n"\s\s
            """;

    private String played() {
        log.info("hidden");
        log.warn("a\nb {}", "c\nd");
        engine.logger("other").error("the root has no appender");
        return out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF", "\n\n  "})
    void bothFormatsReadTheSameHoweverTheyWereSaved(String start) {
        for (String text : List.of(XML, INI)) {
            configure(write("config", (start + text.replace("\n", "\r\n")).getBytes(UTF_8)));

            assertThat(played()).isEqualTo("é 2024 WARN a\nb c\nd\n");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252", "GBK"})
    void anotherEncodingIsRefusedByName(Charset charset) {
        for (String text : List.of(XML, INI, "plop.appenders.a.file=é.log")) {
            assertThat(mistakes(() -> configure(write("config", text.getBytes(charset)))))
                    .singleElement()
                    .asString()
                    .matches("(?s).*config:\\d+: .*; save (it|the file) as UTF-8");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "windows-1252", "GBK"})
    void xmlIsReadInTheEncodingThatItDeclares(Charset charset) {
        configure(write("config", XML.replace("UTF-8", charset.name()).getBytes(charset)));

        assertThat(played()).isEqualTo("é 2024 WARN a\nb c\nd\n");
    }

    @Test
    void theArrayFormIsANestedMap() {
        install(ArrayTranslator.read(
                Map.of(
                        "rootLogger", Map.of("level", "WARN"),
                        "loggers", Map.of("com.acme", Map.of("appenders", List.of("out"), "additivity", false)),
                        "appenders",
                                Map.of(
                                        "out",
                                        Map.of(
                                                "class", "LoggerAppenderEcho",
                                                "layout",
                                                        Map.of(
                                                                "class",
                                                                "LoggerLayoutPattern",
                                                                "params",
                                                                Map.of("conversionPattern", "%.4m|")),
                                                "filters",
                                                        List.of(Map.of(
                                                                "class",
                                                                "LoggerFilterLevelRange",
                                                                "params",
                                                                Map.of("levelMax", Level.WARN)))))),
                Placeholders.SYSTEM));

        assertThat(played()).isEqualTo("a\nb |");
        assertThat(mistakes(() -> install(ArrayTranslator.read(
                        Map.of("apenders", Map.of(), "threshold", List.of(1)), Placeholders.SYSTEM))))
                .containsExactly(
                        "apenders: log4php has no key 'apenders' here; did you mean 'appenders'?",
                        "threshold: takes a single value");
    }

    @Test
    void aBareOffSilencesALogger() {
        configure("log4php.appender.a=LoggerAppenderEcho\nlog4php.rootLogger=DEBUG,a\nlog4php.logger.com=OFF");
        log.fatal("hidden");

        assertThat(out()).isEmpty();
    }

    @Test
    void theSerializedLayoutIsJsonAndTheXmlLayoutHasAnAlias() {
        configure("""
                log4php.rootLogger = DEBUG, a, b
                log4php.appender.a = LoggerAppenderEcho
                log4php.appender.a.layout = LoggerLayoutSerialized
                log4php.appender.a.layout.locationInfo = true
                log4php.appender.b = LoggerAppenderDailyFile
                log4php.appender.b.file = ${folder}/%s.xml
                log4php.appender.b.datePattern = Y-m
                log4php.appender.b.layout = LoggerXmlLayout
                """);
        log.info("hello");

        assertThat(StrictJson.parse(out()).get("caller_method_name").asString()).startsWith("theSerialized");
        assertThat(read("2024-07.xml")).contains("<![CDATA[hello]]>");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            log4php.appender.a = LoggerAppenderFirePHP => FirePHP has no counterpart in Java; use LoggerAppenderConsole
            log4php.appender.a = LoggerAppenderMongoDB => write a file with LoggerLayoutSerialized
            log4php.appender.a = LoggerAppenderDb => the 'jdbc' appender needs 'url'
            log4php.appender.a = LoggerAppenderFlie => (plop.properties:1): is not a class of log4php; did you mean 'LoggerAppenderFile'?
            log4php.appender.a.file = x => the class for log4php.appender.a.file = '' (plop.properties:1): is missing
            log4php.rootLogger = a => log4php.rootLogger = 'a' (plop.properties:1): is not a level
            log4php.appender.a.layout.conversionPattern = job #%pid => the # may start a comment
            log4php.appender.a.layout.conversionPattern = %m; %p%n => plop.properties:1: the ; may start a comment or belong to the pattern
            log4php.threshold = "info => plop.properties:1: the quote is never closed
            log4php.threshold: info => plop.properties:1: this is no 'key = value' line
            log4php.threshold = info & plop.root.level = info => plop.properties:2: a file holds either
            <?php return array(); => Java cannot run a PHP file; pass its array to Plop.configureLog4php
            <c> & <root> & </c> => plop.properties:3: The element type "root" must be terminated
            <c><root><level>info</level></root></c> => plop.properties:1: <level> holds text
            <c><root> & <level value="inf"/></root></c> => root level = 'inf' (plop.properties:2): is not a level
            <!DOCTYPE c [<!ENTITY e SYSTEM "absent.txt">]><c>&e;</c> => &e; is an external entity, which Plop never reads
            """)
    void isOneMistake(String text, String why) {
        assertThat(mistakes(text.replace(" & ", "\n")))
                .singleElement()
                .asString()
                .contains(why);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            log4php.debug = true => plop.properties:3) is passed over: log4php has no key 'debug'
            log4php.rootLoger = INFO => log4php has no key 'rootLoger'; did you mean 'rootLogger'?
            log4php.category.com = OFF => did you mean 'logger'?
            log4php.logger = OFF => it needs a name after it
            log4pph.threshold = off => it does not start with 'log4php.'
            // a comment => plop.properties:3 is passed over
            log4php.appender.a.immediateFlush = true => is passed over: the 'echo' appender has no key 'immediateFlush'
            log4php.logger.com = , gone => is passed over: no appender of this name is declared
            <apender/> => plop.properties:2: passed over: <c> takes no <apender>; did you mean 'appender'?
            <logger name="com"><priority value="off"/></logger> => takes no <priority>; did you mean 'level'?
            <category name="com"/> => did you mean 'logger'?
            <logger name="a" additiviti="no"/> => <logger> has no attribute 'additiviti'; did you mean 'additivity'?
            stray text => <c> holds text
            """)
    void whatLog4phpPassesOverIsOneWarning(String line, String why) {
        configure(
                line.matches("<.*|stray.*")
                        ? "<c><appender name='a' class='LoggerAppenderEcho'/><root><appender_ref ref='a'/></root>\n"
                                + line + "</c>"
                        : "log4php.rootLogger = DEBUG, a\nlog4php.appender.a = LoggerAppenderEcho\n" + line);
        log.info("runs");

        assertThat(out()).isEqualTo("INFO - runs\n");
        assertThat(err().lines()).singleElement().asString().contains(why);
    }

    @Test
    void deepNestingIsRefusedAtOnce() {
        assertThat(mistakes("<a>".repeat(100_000)))
                .containsExactly("plop.properties:1: elements are nested more than 32 deep");
    }

    @ParameterizedTest
    @ValueSource(strings = {"10MB", "10 MB", "10M", "10mb", "10485760", "10240.0 KiB"})
    void aSizeMayBeWrittenInManyWays(String size) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("a.log").toFile(), "rw")) {
            file.setLength(10 * 1024 * 1024
                    - "INFO - 1".length()
                    - System.lineSeparator().length());
            file.seek(file.length() - 1);
            file.write('\n');
        }
        configure(
                "log4php.rootLogger=,a\nlog4php.appender.a=LoggerAppenderRollingFile\nlog4php.appender.a.file=${folder}/a.log\nlog4php.appender.a.maximumFileSize="
                        + size);
        log.info("1");
        engine.flush();
        assertThat(folder.resolve("a.log.1")).doesNotExist();
        log.info("2");
        engine.flush();
        assertThat(folder.resolve("a.log.1")).exists();
    }

    @Tag("slow")
    @Test
    @Timeout(120)
    void anyDamagedFileGivesAConfigurationOrLocatedMistakes() {
        String[] pieces = {
            "<",
            ">",
            "\"",
            "'",
            "=",
            "\n",
            ";",
            "#",
            ".",
            ",",
            "${",
            "}",
            "%",
            "&",
            "\\",
            "[",
            "]",
            "\0",
            "é",
            "/",
            "<!--",
            "<![CDATA[",
            "<?",
            "root",
            "layout",
            "log4php.",
            "\\u12",
            "[0]"
        };
        String plop =
                "plop.appenders.a.type=console\nplop.appenders.a.layout.pattern=%d %m\nplop.root.filters[0].type=not\nplop.root.filters[0].filter=deny-all\nplop.loggers.a.b=info\n";
        Random random = new Random(23);
        int refused = 0;
        for (int round = 0; round < 6_000; round++) {
            String text = Nasty.damaged(random, List.of(XML, INI, plop).get(round % 3), pieces);
            try {
                engine.pipelines()
                        .assemble(
                                ConfigFiles.read(write("f", text.getBytes(UTF_8)), new Placeholders(name -> null)),
                                Host.PLAIN);
            } catch (ConfigurationException refusal) {
                assertThat(refusal.mistakes())
                        .as(text)
                        .allMatch(mistake -> Pattern.compile("f:\\d+|PHP file")
                                .matcher(mistake)
                                .find());
                refused++;
            }
        }
        assertThat(refused).isBetween(1_000, 5_900);
        // Java 17's parser prints a trace of its own where a file ends inside the DOCTYPE.
        assertThat(err().lines())
                .allMatch(warning -> warning.matches("Plop: .*(f:\\d+|go nowhere).*|\t.*|java.io.EOFException"));
    }
}
