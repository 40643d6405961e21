package io.plop.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Nasty;
import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class PercentStyleTest extends Rig {

    @Test
    void namedPlaceholdersTakeOneMapAndPrintValuesAsJavaDoes() {
        Map<String, Object> values = new HashMap<>(Map.of("yes", true, "two", 2.0, "nick", "A\nsh"));
        values.put("none", null);
        log.info("%(yes)s %(none)s %(two)s", values);
        log.info("100% {yes} {none} {two} {other}", values);
        log.info("Sorry {nick}", values, Throwables.at(new Error()));
        log.info("{} {a}", Map.of("a", 1));
        log.info("%(a)g %(b)G %(c).2g %(a)-05d|", Map.of("a", 12.5, "b", 0.00001234, "c", 1234));

        assertThat(out().lines())
                .containsExactly(
                        "INFO - true null 2.0",
                        "INFO - 100% true null 2.0 {other}",
                        "INFO - Sorry A",
                        "\tsh",
                        "java.lang.Error",
                        "INFO - {a=1} {a}",
                        "INFO - 12.5 1.234E-5 1.2e+3 12   |");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%(a)r",
                "%(a",
                "%(a)s and %",
                "100% sure",
                "q=a%20b",
                "50%off",
                "LIKE '%sale'",
                "%s %s",
                "%(a)#x",
                "%(a)999999999s"
            })
    void aMalformedTemplateIsPrintedAsItStands(String template) {
        log.info(template, Map.of("a", 1));

        assertThat(out()).isEqualTo("INFO - " + template + "\n");
    }

    @Test
    @Timeout(120)
    void anyTemplateGivesOneEventAndNoTrouble() {
        String[] pieces = {
            "%", "%(a)", "%(b)", "%(", ")", "{", "}", "{a}", "a", "'", "-", "+", "0", "9", ".", " ", "s", "d", "f", "e",
            "G", "x", "c", "u", "é"
        };
        Object[] values = {
            "", "1e999", "-.5x", 0, -1, Long.MIN_VALUE, 1e300, Double.MIN_VALUE, Double.NaN, true, List.of(1), 'c'
        };
        Random random = new Random(3);
        for (int round = 0; round < 20_000; round++) {
            String template = Nasty.of(random, 7, pieces);
            log.info(
                    template,
                    Map.of("a", values[random.nextInt(values.length)], "b", values[random.nextInt(values.length)]));

            assertThat(out()).as(template).startsWith("INFO - ");
            assertThat(err()).as(template).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            [%(asctime)s] %(levelname)s - %(message)s => [2024-07-04 05:05:09,007123] WARNING - Sorry Ash
            {levelno} {message} {nick} {"json": {region}} => 40 Sorry Ash Ash {"json": eu}
            %(msg)s %(args)s %(message).3s %(levelname)-8s| => Sorry %(nick)s {nick=Ash} Sor WARNING |
            %(namespace)s %(class)s %(funcName)s %(pathname)s => io.plop.internal.layout PercentStyleTest theLayout io/plop/internal/layout/PercentStyleTest.java
            %(name)s %(loggerNamespace)s %(loggerClass)s %(loggerMethod)s => com.acme.Shop#pay com.acme Shop pay
            %(created)s %(msecs)03d %(createdDate)s => 1720062309.007123 007 2024-07-04T05:05:09.007123456+02:00
            [%(exc_text)s%(threadCreatorId)s%(unknown)s] %(user)s 100%% => [] ann 100%
            """)
    void theLayout(String format, String expected) {
        configure(config -> config.enricher((event, fields) -> fields.accept("region", "eu"))
                .appender(
                        "a",
                        "console",
                        it -> it.layout("percent", Map.of("format", format, "timezone", "Europe/Paris"))));
        MDC.put("user", "ann");
        engine.logger("com.acme.Shop#pay").warn("Sorry %(nick)s", Map.of("nick", "Ash"));

        assertThat(out()).isEqualTo(expected + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Y-m-d H:i", "yyyy-MM-dd HH:mm", "%F %R"})
    void aDateFormatShowsItsOwnDialect(String format) {
        layout("percent", Map.of("format", "%(asctime)s %(process)d", "date-format", format, "timezone", "UTC"));
        log.info("");

        assertThat(out())
                .isEqualTo("2024-07-04 03:05 " + ProcessHandle.current().pid() + "\n");
    }

    @Test
    void aPythonTracebackHasTheOutermostFrameAndTheCauseFirst() {
        layout("percent", Map.of("python-like", true));
        log.error(
                "failed",
                Throwables.at(
                        new Error("top", Throwables.at(new Error("root"), "Store.write:7", "Main.main:1")),
                        "Main.main:2"));

        assertThat(out()).isEqualTo("""
                failed
                Traceback (most recent call last):
                File "com/example/Main.java", line 1, in com.example.Main->main()
                File "com/example/Store.java", line 7, in com.example.Store->write()
                Exception 'java.lang.Error' with message 'root' in com/example/Store.java:7
                The above exception was the direct cause of the following exception:
                Traceback (most recent call last):
                File "com/example/Main.java", line 2, in com.example.Main->main()
                Exception 'java.lang.Error' with message 'top' in com/example/Main.java:2
                """);
    }

    @Test
    void aMalformedFormatIsAMistake() {
        assertThat(mistakes(() -> layout("percent", Map.of("format", "%(message)s %(a)r"))))
                .singleElement()
                .asString()
                .contains("at character 13");
    }

    @Test
    void aDatePresetIsNotReadAsLetters() {
        layout("percent", Map.of("format", "%(asctime)s", "date-format", "ABSOLUTE", "timezone", "UTC"));
        log.info("");

        assertThat(out()).isEqualTo("03:05:09,007\n");
    }
}
