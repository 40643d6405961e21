package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.event.Level;

/** Filters, turbo filters and async appenders let through what they do under Logback. */
class XmlFiltersTest extends LogbackFileRig {
    private static final String THRESHOLD =
            "<filter class='ch.qos.logback.classic.filter.ThresholdFilter'><level>INFO</level></filter>";

    /** Every level, with and without a marker, for each of three users. What the guards say is logged too. */
    private static void traffic(ILoggerFactory loggers) {
        Logger log = loggers.getLogger("shop.Till");
        for (String user : List.of("ann", "b.b", "cy")) {
            MDC.put("user", user);
            for (Marker marker :
                    Arrays.asList(null, MarkerFactory.getMarker("AUDIT"), MarkerFactory.getMarker("OTHER"))) {
                log.trace(marker, "{} {}", marker, log.isErrorEnabled(marker));
                log.debug(marker, "{} {}", marker, log.isInfoEnabled());
                log.info(marker, "{} {}", marker, log.isTraceEnabled(marker));
                log.warn(marker, "{} {}", marker, log.isEnabledForLevel(Level.DEBUG));
                log.error(marker, "{} {}", marker, log.isDebugEnabled(marker));
            }
        }
    }

    private static String level(String level, String onMatch, String onMismatch) {
        return "<filter class='ch.qos.logback.classic.filter.LevelFilter'><level>" + level + "</level>"
                + replies(onMatch, onMismatch) + "</filter>";
    }

    private static String replies(String onMatch, String onMismatch) {
        return "<OnMatch>" + onMatch + "</OnMatch><onMismatch>" + onMismatch + "</onMismatch>";
    }

    static Stream<Arguments> replies() {
        List<String> all = List.of("ACCEPT", "NEUTRAL", "DENY");
        return all.stream().flatMap(onMatch -> all.stream().map(onMismatch -> Arguments.of(onMatch, onMismatch)));
    }

    @ParameterizedTest
    @MethodSource("replies")
    void eachPairOfRepliesDecidesAlike(String onMatch, String onMismatch) throws Exception {
        String evaluator =
                "<filter class='ch.qos.logback.core.filter.EvaluatorFilter'><evaluator class='ch.qos.logback.classic.boolex.%s'>%s</evaluator>"
                        + replies(onMatch, onMismatch) + "</filter>";
        String xml = console("level", "level %X %p %m", level("DEBUG", onMatch, onMismatch) + THRESHOLD)
                + console(
                        "marker",
                        "marker %X %p %m",
                        evaluator.formatted("OnMarkerEvaluator", "<marker>NONE</marker><marker>AUDIT</marker>")
                                + THRESHOLD)
                + console("error", "error %X %p %m", THRESHOLD + evaluator.formatted("OnErrorEvaluator", ""))
                + console("all", "all %X %p %m", "")
                + root("TRACE", "level", "marker", "error", "all");

        assertThat(compare(xml, XmlFiltersTest::traffic)).containsKey("stdout");
    }

    @ParameterizedTest
    @MethodSource("replies")
    void turboFiltersOverruleTheLevelAndTheGuards(String onMatch, String onMismatch) throws Exception {
        String xml =
                "<turboFilter class='ch.qos.logback.classic.turbo.MDCFilter'><MDCKey>user</MDCKey><Value>ann</Value><OnMatch>ACCEPT</OnMatch></turboFilter>"
                        + "<turboFilter class='ch.qos.logback.classic.turbo.MarkerFilter'><Marker>AUDIT</Marker>"
                        + replies(onMatch, onMismatch) + "</turboFilter>"
                        + console("A", "%X %p %m", "") + root("INFO", "A");

        assertThat(compare(xml, XmlFiltersTest::traffic).get("stdout")).contains("user=ann TRACE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<OnHigherOrEqual>ACCEPT</OnHigherOrEqual>",
                "<OnHigherOrEqual>ACCEPT</OnHigherOrEqual><OnLower>NEUTRAL</OnLower>"
            })
    void theDynamicThresholdFollowsTheMdc(String replies) throws Exception {
        String xml =
                "<turboFilter class='ch.qos.logback.classic.turbo.DynamicThresholdFilter'><Key>user</Key><DefaultThreshold>WARN</DefaultThreshold>"
                        + replies
                        + "<MDCValueLevelPair><value>ann</value><level>DEBUG</level></MDCValueLevelPair>"
                        + "<MDCValueLevelPair><value>b.b</value><level>ERROR</level></MDCValueLevelPair></turboFilter>"
                        + console("A", "%X %p %m", "") + root("INFO", "A");

        assertThat(compare(xml, XmlFiltersTest::traffic).get("stdout")).contains("user=ann INFO");
    }

    @Test
    void duplicatesAreHeldBackAlikeButNotInSilence() throws Exception {
        String xml =
                "<turboFilter class='ch.qos.logback.classic.turbo.DuplicateMessageFilter'><AllowedRepetitions>2</AllowedRepetitions></turboFilter>"
                        + console("A", "%m", "") + root("INFO", "A");
        Script script = loggers ->
                IntStream.range(0, 10).forEach(i -> loggers.getLogger("shop").info("try {}", i));

        assertThat(underPlop(xml, script, new ArrayList<>()).get("stdout"))
                .isEqualTo(underLogback(xml, script).get("stdout") + "Plop held back 7 events that repeated: try {}\n");
    }

    @Test
    void anAsyncAppendersFiltersComeBeforeThoseOfTheOneItWraps() throws Exception {
        String xml =
                "<appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='A'/><discardingThreshold>0</discardingThreshold>"
                        + level("DEBUG", "ACCEPT", "NEUTRAL") + "</appender>"
                        + console("A", "%X %p %m", level("WARN", "DENY", "NEUTRAL") + THRESHOLD)
                        + root("TRACE", "ASYNC");

        assertThat(compare(xml, XmlFiltersTest::traffic).get("stdout")).hasLineCount(18);
        assertThat(read("export.yml")).contains("delivery: queued");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void behindAQueueTheCallerIsKnownOnlyOnRequest(boolean wanted) throws Exception {
        String xml =
                "<appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='A'/><includeCallerData>"
                        + wanted + "</includeCallerData></appender>" + console("A", "%C{0} %M %F %L %caller{1}", "")
                        + root("ERROR", "ASYNC");

        assertThat(compare(xml, XmlFiltersTest::traffic).get("stdout"))
                .startsWith(wanted ? "XmlFiltersTest traffic" : "? ?");
    }

    @Test
    void theCallerThatTheConsoleHasFoundIsKnownBehindAQueueToo() throws Exception {
        String xml =
                "<appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='B'/></appender>"
                        + console("A", "%M", "") + console("B", "%M", "<target>System.err</target>")
                        + root("ERROR", "A", "ASYNC");

        assertThat(compare(xml, XmlFiltersTest::traffic).get("stderr")).startsWith("traffic");
    }

    @Test
    void aSmallAsyncQueueShedsNothing() throws Exception {
        String xml =
                "<appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='A'/><queueSize>1</queueSize></appender>"
                        + console("A", "%m", "") + root("INFO", "ASYNC");

        assertThat(underPlop(xml, loggers -> logNumbers(0, 20_000), new ArrayList<>())
                        .get("stdout")
                        .lines())
                .containsExactlyElementsOf(numbers(0, 20_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 100})
    void duplicatesAreCountedAcrossLoggersAndForgottenBeyondTheCacheSize(int size) throws Exception {
        String xml = "<turboFilter class='ch.qos.logback.classic.turbo.DuplicateMessageFilter'>"
                + (size == 100 ? "" : "<cacheSize>" + size + "</cacheSize>") + "</turboFilter>"
                + console("A", "%c %p %m", "") + root("INFO", "A");
        Script script = loggers -> {
            Random random = new Random(size);
            for (int i = 0; i < 3000; i++) {
                Logger log = loggers.getLogger("shop" + random.nextInt(3));
                String template = "step " + random.nextInt(size + 1 + size / 8) + " of {}";
                if (random.nextBoolean()) {
                    log.info(template, i);
                } else {
                    log.warn(template, i);
                }
            }
        };

        assertThat(underPlop(xml, script, new ArrayList<>())
                        .get("stdout")
                        .lines()
                        .filter(line -> !line.contains("Plop held back")))
                .hasSizeLessThan(3000)
                .containsExactlyElementsOf(
                        underLogback(xml, script).get("stdout").lines().toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MDCFilter'><MDCKey>user</MDCKey><OnMatch>DENY</OnMatch>",
                "MarkerFilter'><OnMismatch>DENY</OnMismatch>"
            })
    void aTurboFilterWithoutAMandatoryOptionHasNoSay(String filter) throws Exception {
        String xml = "<turboFilter class='ch.qos.logback.classic.turbo." + filter + "</turboFilter>"
                + console("A", "%X %p %m", "") + root("INFO", "A");
        List<String> notes = new ArrayList<>();

        assertThat(underPlop(xml, XmlFiltersTest::traffic, notes))
                .isEqualTo(underLogback(xml, XmlFiltersTest::traffic));
        assertThat(notes).singleElement().asString().contains("has no effect");
    }

    @Test
    void aFilterSeesAnMdcValueThatIsMasked() throws Exception {
        String xml =
                "<turboFilter class='ch.qos.logback.classic.turbo.MDCFilter'><MDCKey>token</MDCKey><value>probe</value><OnMatch>DENY</OnMatch></turboFilter>"
                        + console("A", "%m", "") + root("INFO", "A");

        assertThat(compare(xml, loggers -> {
                    for (String token : List.of("probe", "other")) {
                        MDC.put("token", token);
                        loggers.getLogger("shop").info("seen");
                    }
                }))
                .containsEntry("stdout", "seen\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            class='com.acme.Filter'> => com.acme.Filter
            class='ch.qos.logback.core.filter.EvaluatorFilter'><evaluator class='com.acme.Test'/> => com.acme.Test
            class='ch.qos.logback.core.filter.EvaluatorFilter'><evaluator><expression>true</expression></evaluator> => no expression
            """)
    void aFilterThatPlopCannotRunStopsTheStart(String filter, String reason) {
        String xml = console("A", "%m", "<filter " + filter + "</filter>") + root("INFO", "A");

        assertThat(mistakes(() -> configuration(file(xml)).apply(new Settings(), null, this::install)))
                .singleElement()
                .asString()
                .contains(reason);
    }
}
