package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.internal.plugin.logback.LogbackSource;
import io.plop.internal.spi.settings.Settings;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rolling by time and size: the names of archives, what is in them, and which are kept. */
class XmlRollingTest extends RollingRig {
    private static final String FILE = "file=~app.log ";
    private static final String FIVE_DAYS = "1 @2024-07-05 2 @2024-07-06 3 @2024-07-07 4 @2024-07-08 5";

    private final Locale usualLocale = Locale.getDefault();

    @AfterEach
    void restoreLocale() {
        Locale.setDefault(usualLocale);
    }

    /** With and without {@code <file>}. */
    private void compareBoth(String policy, String story) throws Exception {
        assertThat(compareFiles(appender(FILE + policy), story)).hasSizeGreaterThan(1);
        assertThat(notes).isEmpty();
        for (String home : List.of("logback", "plop", "exported")) {
            Files.move(folder.resolve(home), folder.resolve(home + "-with-file"));
        }
        compareFiles(appender(policy), story);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "app.%d.log",
                "app.%d{}.log.gz",
                "app.%d{ yyyyMMdd }.zip",
                "app(1).%12d{yyy-MM-dd}",
                "%d{yyyy/MM/dd}/app.log.zip",
                "%d{yyyy/MM, AUX}/app.%d.log",
                "old\\%d{yyyy\\MM}\\app.log",
                "old//./app.%d{\"yyyy,MM,dd\"}",
                "app.%d{'yyyy-DDD'}",
                "app.%d{yyyy-MM-dd'T'HH}",
                "app.%d{yyyy-MM-dd_HH-mm, UTC}",
                "app.%d{yyyy-MM-dd, Asia/Kolkata}",
                "app.%d{yyyy-MM-dd_a, GMT+8}",
                "%d{HH, aux, Asia/Tokyo}/app.%d{yyyy-MM-dd, UTC}",
                "%d{yyyy-MM}/app.%d.log",
                "%d/app.%d{yyyy-MM}.log"
            })
    void namesByTime(String pattern) throws Exception {
        compareBoth(
                byTime("fileNamePattern=~" + pattern),
                "1 @2024-07-04T23:59:59Z 2 @2024-07-05T00:00:00Z 3 @2024-07-05T18:30:00Z 4 @2024-08-03T05:00:00Z 5 @2025-01-01 6");
    }

    @ParameterizedTest
    @CsvSource({
        "en-US,YYYY-ww",
        "fr-FR,YYYY-ww",
        "ar-EG,YYYY-ww",
        "de-DE,YYYY-w",
        "fr-FR,yyyy-MMM-dd-EEE",
        "zh-CN,yyyy-MMMM",
        "ru-RU,yyyy-MMMM-dd"
    })
    void weeksAndNamesFollowTheLocale(String locale, String format) throws Exception {
        Locale.setDefault(Locale.forLanguageTag(locale));
        compareBoth(
                byTime("fileNamePattern=~app.%d{" + format + "}.log maxHistory=3"),
                "@2020-12-01 0 @2020-12-12 a @2020-12-26 1 @2020-12-27 2 @2021-01-02 3 @2021-01-03 4 @2021-01-04 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            app.%d.%i.log; 4
            app.%d.%i.log.gz; 3
            app.%d.%3i.zip; 5
            %i/app.%d; 4
            app.%d{yyyyMMdd}%02i; 1
            app-%-2i-%d.log; 4
            %d{yyyy-MM}/app.%d.%i.log; 4
            """)
    void namesBySizeAndTime(String pattern, String size) throws Exception {
        compareBoth(
                bySizeAndTime("fileNamePattern=~" + pattern + " maxFileSize=" + size),
                "1 2 3 4 5 large-event 6 @2024-07-05 7 8 9 @2024-08-05 a b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"app.%d.%i.log", "app.%d.%03i.log.gz"})
    void aRestartGoesOnCounting(String pattern) throws Exception {
        compareBoth(
                bySizeAndTime("fileNamePattern=~" + pattern + " maxFileSize=4"), "1 2 3 | 4 5 | 6 | 7 @2024-07-05 8");
    }

    @Test
    void aRestartOnALaterDay() throws Exception {
        compareBoth(
                bySizeAndTime("fileNamePattern=~app.%d.%i.log maxFileSize=4"),
                "+app.2024-07-04.7.log.other 1 2 3 | @2024-07-06 4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maxHistory=2",
                "maxHistory=0",
                "maxHistory=9 totalSizeCap=5",
                "maxHistory=9 totalSizeCap=4",
                "maxHistory=1 totalSizeCap=1",
                "maxHistory=1 totalSizeCap=1 gb",
                "maxHistory=9 totalSizeCap=0"
            })
    void retention(String limits) throws Exception {
        compareBoth(byTime("fileNamePattern=~%d{yyyy-MM-dd, aux}/app.%d.log " + limits), FIVE_DAYS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"maxHistory=1", "maxHistory=9 totalSizeCap=7", "maxHistory=1 totalSizeCap=5"})
    void retentionOfCountedArchives(String limits) throws Exception {
        compareBoth(
                bySizeAndTime("fileNamePattern=~app.%d.%i.log maxFileSize=2 " + limits),
                "1 2 @2024-07-05 3 4 @2024-07-06 5 6 7");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oldArchivesGoByTheirNamesAndNotByTheirFilesTimes(boolean cleans) throws Exception {
        compareBoth(
                byTime("fileNamePattern=~app.%d.log maxHistory=2 cleanHistoryOnStart=" + cleans),
                "+app.2024-06-20.log +app.2024-07-01.log +app.2024-07-02.log +app.2024-07-09.log +app.2024-07-01.log.kept 1");
    }

    @ParameterizedTest
    @CsvSource({
        "yyyy-MM-dd, 2020-01-01 2024-05-30 2024-05-31 2024-06-01 2024-06-02 2024-06-03, 2024-07-05",
        "yyyy-MM, 2020-01 2024-03 2024-04 2024-05 2024-06, 2024-08-01"
    })
    void archivesThatLogbackWouldNeverReachStay(String format, String dates, String later) throws Exception {
        compareBoth(
                byTime("fileNamePattern=~app.%d{" + format + "} maxHistory=2 totalSizeCap=8"),
                dates.replaceAll("\\S+", "+app.$0") + " 1 @" + later + " 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {FILE, ""})
    void plopGoesOnWhereLogbackStopped(String file) throws Exception {
        String xml = appender(file + bySizeAndTime("fileNamePattern=~app.%d.%2i.log.gz maxFileSize=4 maxHistory=1"));
        String before = "@2024-07-03 1 @2024-07-04 2 3 4";
        String after = "5 6 7 8 @2024-07-05 9";
        for (String home : List.of("plop", "exported")) {
            logbacksFiles(xml, before);
            Files.move(folder.resolve("logback"), folder.resolve(home));
        }

        assertThat(plopsFiles(xml, after))
                .isEqualTo(logbacksFiles(xml, before + " | " + after))
                .hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SizeAndTimeBasedFNATP", "SizeAndTimeBasedFileNamingAndTriggeringPolicy"})
    void theOldNestedPolicy(String type) throws Exception {
        String nested = policy("timeBasedFileNamingAndTriggeringPolicy", type, "maxFileSize=4");
        compareBoth(byTime("fileNamePattern=~app.%d.%i.log " + nested), "1 2 3 @2024-07-05 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 kb", "1KBs", "1024"})
    void sizes(String size) throws Exception {
        compareBoth(bySizeAndTime("FileNamePattern=~app.%d.%i.log MaxFileSize=" + size), "x".repeat(1021) + " 1 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            app.%i.log; ''; 8
            app.%i.log.zip; minIndex=2 maxIndex=4; 4
            old/%i/app.%02i.gz; minIndex=0 maxIndex=1; 3
            app%i; minIndex=3 maxIndex=1; 2
            app%i; maxIndex=50; 22
            """)
    void aFixedWindow(String pattern, String indexes, int files) throws Exception {
        String window =
                policy("rollingPolicy", "FixedWindowRollingPolicy", "fileNamePattern=~" + pattern + " " + indexes);
        // Otherwise Logback looks at the size once a minute.
        String trigger = policy("triggeringPolicy", "SizeBasedTriggeringPolicy", "maxFileSize=4 checkIncrement=0");

        assertThat(compareFiles(
                        appender(FILE + window + trigger),
                        String.join(" ", numbers(100, 115)) + " | " + String.join(" ", numbers(200, 210))))
                .hasSize(files);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            file=~app.log prudent=true; app.%d.log; ''
            file=~app.log append=false; app.%d.log; always appended to
            file=~app.log; app.%d.xz; Plop has no xz
            file=~app.log; app.%d totalSizeCap=2; add a <maxHistory>
            file=~app.log; app.%d maxFileSize=2; use SizeAndTimeBasedRollingPolicy
            """)
    void whatLogbackPassesOver(String outside, String inside, String note) throws Exception {
        compareFiles(appender(outside + byTime("fileNamePattern=~" + inside)), "1 2 | 3 @2024-07-05 4 @2024-07-06 5");

        assertThat(String.join("\n", notes)).contains(note).hasLineCount(note.isEmpty() ? 0 : 1);
    }

    @Test
    void aTriggerBeforeATimePolicyIsPassedOver() throws Exception {
        String trigger = policy("triggeringPolicy", "SizeBasedTriggeringPolicy", "maxFileSize=2");
        compareFiles(appender(FILE + trigger + byTime("fileNamePattern=~app.%d")), "1 2 @2024-07-05 3");

        assertThat(notes).singleElement().asString().contains("<triggeringPolicy> is left out");
    }

    @Test
    void aTriggerAfterATimePolicyLosesEventsOnlyUnderLogback() throws Exception {
        String trigger = policy("triggeringPolicy", "SizeBasedTriggeringPolicy", "maxFileSize=2 checkIncrement=0");
        String xml = appender(FILE + byTime("fileNamePattern=~app.%d") + trigger);

        assertThat(logbacksFiles(xml, "1 2 @2024-07-05 3")).containsExactly("app.log=1;");
        assertThat(plopsFiles(xml, "1 2 @2024-07-05 3"))
                .containsExactly("app.2024-07-04=1;", "app.2024-07-04.1=2;", "app.log=3;");
        assertThat(notes).singleElement().asString().contains("rolls both at this size and by its date");
    }

    @Test
    void anArchiveInTheWayIsOverwrittenOnlyUnderLogback() throws Exception {
        String xml = appender(FILE + byTime("fileNamePattern=~app.%d"));
        String story = "+app.2024-07-04 1 @2024-07-05 2";

        assertThat(logbacksFiles(xml, story)).containsExactly("app.2024-07-04=1;", "app.log=2;");
        assertThat(plopsFiles(xml, story)).containsExactly("app.2024-07-04=old;", "app.2024-07-04.1=1;", "app.log=2;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | has no <rollingPolicy> | app.log=1;2;
            <rollingPolicy class='ch.qos.logback.core.rolling.TimeBasedRollingPolicy'>fileNamePattern=~old</rollingPolicy> | with %d | app.log=1;2;
            """)
    void aPolicyThatCannotBeUsedIsNamedAndTheFileIsWritten(String policy, String note, String files) throws Exception {
        assertThat(String.join(" ", plopsFiles(appender(FILE + policy), "1 @2024-07-05 2")))
                .isEqualTo(files);
        assertThat(notes).singleElement().asString().contains("logback.xml:1", note);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<rollingPolicy class='com.acme.Own'>every=1</rollingPolicy>",
                "<rollingPolicy class='com.acme.Own'>fileNamePattern=~%d</rollingPolicy>",
                "<rollingPolicy class='ch.qos.logback.core.rolling.FixedWindowRollingPolicy'>fileNamePattern=~%i</rollingPolicy><triggeringPolicy class='com.acme.Own'/>"
            })
    void aPolicyOfTheApplicationsIsRefused(String policy) {
        assertThatThrownBy(() -> plopsFiles(appender(FILE + policy), "1"))
                .hasMessageContainingAll("logback.xml:1", "com.acme.Own");
    }

    @Test
    void archivesThatAJobHasCompressedStay() throws Exception {
        compareBoth(
                byTime("fileNamePattern=~app.%d.log maxHistory=1 totalSizeCap=3 cleanHistoryOnStart=true"),
                "+app.2024-07-01.log.gz +app.2024-07-01.log +app.2024-07-03.log.gz " + FIVE_DAYS);
    }

    @Test
    void aFixedWindowLeavesThemAloneToo() throws Exception {
        String window = policy("rollingPolicy", "FixedWindowRollingPolicy", "fileNamePattern=~app.%i.log maxIndex=2");
        String trigger = policy("triggeringPolicy", "SizeBasedTriggeringPolicy", "maxFileSize=2 checkIncrement=0");
        assertThat(compareFiles(appender(FILE + window + trigger), "+app.1.log.gz 1 2 3 4"))
                .hasSize(4);
    }

    @Test
    void aProvisionalReadingEmptiesAndPrunesNothing() throws Exception {
        write("kept.log", "old;".getBytes(UTF_8));
        write("app.2001-01-01.log", "old;".getBytes(UTF_8));
        String xml = appender(FILE + byTime("fileNamePattern=~app.%d.log maxHistory=1 cleanHistoryOnStart=true"))
                + "<appender name='B' class='ch.qos.logback.core.FileAppender'><file>${dir}/kept.log</file><append>false</append><encoder><pattern>%m;</pattern></encoder></appender>";
        System.setProperty("dir", folder.toString());
        configuration(file(xml + root("INFO", "A", "B")))
                .apply(
                        new Settings(),
                        null,
                        (own, defaults) -> install(own, new LogbackSource().provisional(defaults)));
        log.info("early");
        engine.shutdown();
        assertThat(read("kept.log")).isEqualTo("old;early;");
        assertThat(folder.resolve("app.2001-01-01.log")).exists();
    }
}
