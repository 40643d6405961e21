package io.plop.internal.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.FileRig;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A live file that has the date in its name. */
class DatedFileTest extends FileRig {

    private void dated(String options) {
        file("rolling-file", "timezone=UTC " + options);
    }

    private void packed(String name, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(text.getBytes(UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"delivery=direct", "delivery=queued", "delivery=journaled", "shared=true"})
    void itMovesOnBySizeAndDateAndAfterARestart(String option) throws IOException {
        String options = "archive=~app.%d.%i.log.gz max-file-size=4 " + option;
        dated(options);
        logNumbers(1, 4);
        engine.shutdown();
        dated(options);
        logNumbers(4, 6);
        engine.flush();
        clock.advance(Duration.ofDays(1));
        log.info("6");

        assertThat(files())
                .containsExactly(
                        "app.2024-07-04.0.log.gz=1;2;",
                        "app.2024-07-04.1.log.gz=3;4;",
                        "app.2024-07-04.2.log.gz=5;",
                        "app.2024-07-05.0.log=6;");
    }

    @Test
    void theJournalHasOneNameInAFolderThatDoesNotChange() {
        dated("archive=~logs/%d{yyyy/MM,aux}/app.%d.%i.log.gz delivery=journaled");

        assertThat(folder.resolve("logs/.DATE-app.DATE.N.log.journal")).exists();
    }

    @ParameterizedTest
    @CsvSource({"logs/a_%s.log,logs/.a_.log.journal", "logs/%s,logs/..journal", "logs/%s/a.log,logs/.-a.log.journal"})
    void aDailyFilesJournalHasTheNameThatReleasesHaveGivenIt(String name, String journal) {
        file("daily-file", "file=~" + name + " delivery=journaled");

        assertThat(folder.resolve(journal)).exists();
    }

    @Test
    void whatEarlierRunsLeftIsCompressedAndNothingIsLost() throws IOException {
        existing("app.2024-07-01.log", "plain", "2024-07-01T10:00:00Z");
        existing("app.2024-07-01.log.tmp", "half", "2024-07-01T10:00:00Z");
        existing("app.2024-07-02.log", "both", "2024-07-02T10:00:00Z");
        packed("app.2024-07-02.log.gz", "both");
        existing("app.2024-07-03.log", "second", "2024-07-03T10:00:00Z");
        packed("app.2024-07-03.log.gz", "first");
        packed("app.2024-07-04.log.gz", "today");
        dated("archive=~app.%d.log.gz");
        log.info("new");

        assertThat(files())
                .containsExactly(
                        "app.2024-07-01.log.gz=plain",
                        "app.2024-07-02.log.gz=both",
                        "app.2024-07-03.log.1.gz=second",
                        "app.2024-07-03.log.gz=first",
                        "app.2024-07-04.log.1=new;",
                        "app.2024-07-04.log.gz=today");
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-history=1", "max-backups=1", "total-size-cap=5", "max-age=1d"})
    void theLimitsSpareTheLiveFile(String limit) throws IOException {
        existing("app.2024-07-02.log", "old;", "2024-07-02T10:00:00Z");
        existing("app.2024-07-03.log", "new;", "2024-07-03T10:00:00Z");
        existing("app.2024-07-04.log", "far too large;", "2020-01-01T00:00:00Z");
        dated("archive=~app.%d.log lazy=true " + limit);
        log.info("1");

        assertThat(files()).containsExactly("app.2024-07-03.log=new;", "app.2024-07-04.log=far too large;1;");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatAnEarlierRunLeftCountsOnlyOnceItIsCompressed(boolean lazy) throws IOException {
        packed("app.2024-07-02.log.gz", "old;");
        assertThat(folder.resolve("app.2024-07-02.log.gz").toFile().setLastModified(0))
                .isTrue();
        existing("app.2024-07-03.log", "x".repeat(5_000), "2024-07-03T10:00:00Z");
        String options = "archive=~app.%d.log.gz total-size-cap=1KB lazy=" + lazy;
        dated(options);
        engine.shutdown();
        dated(options);
        log.info("1");

        assertThat(files())
                .containsExactly(
                        "app.2024-07-02.log.gz=old;",
                        "app.2024-07-03.log.gz=" + "x".repeat(5_000),
                        "app.2024-07-04.log=1;");
    }

    @Test
    void withoutPruneOnStartTheFirstRollPrunes() throws IOException {
        existing("app.2024-07-01.log", "old;", "2024-07-01T10:00:00Z");
        dated("archive=~app.%d.log max-history=1 prune-on-start=false");
        log.info("1");
        assertThat(folder.resolve("app.2024-07-01.log")).exists();
        clock.advance(Duration.ofDays(1));
        log.info("2");

        assertThat(files()).containsExactly("app.2024-07-04.log=1;", "app.2024-07-05.log=2;");
    }

    @Test
    void aQuietApplicationCompressesItsDayAndALateEventGoesToTheNext() throws IOException {
        clock.set("2024-07-04T23:59:59.999Z");
        dated("archive=~app.%d.log.gz");
        log.info("thursday");
        clock.set("2024-07-05T00:00:01Z");
        eventually(() -> assertThat(names()).containsExactly("app.2024-07-04.log.gz"));
        clock.set("2024-07-04T23:59:59.999Z");
        log.info("late");

        assertThat(files()).containsExactly("app.2024-07-04.log.gz=thursday;", "app.2024-07-05.log=late;");
    }

    @Test
    void reconfiguringWhileThreadsRollLosesNothing() throws IOException {
        String options = "archive=~app.%d.%i.log.gz max-file-size=2KB";
        dated(options);
        Thread writers = new Thread(() -> IntStream.range(0, 20_000).parallel().forEach(i -> log.info("{}", i)));
        writers.start();
        while (writers.isAlive()) {
            dated(options);
        }

        List<String> files = files();
        assertThat(files).filteredOn(file -> file.contains(".log=")).hasSize(1);
        assertHoldEachNumberOnce(files, 20_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "daily-file", "rolling-file"})
    void aDateInFileIsFilledIn(String type) throws IOException {
        file(type, "file=~%d{yyyy}/app.%d{MM-dd}.log timezone=UTC");
        log.info("1");
        clock.advance(Duration.ofDays(1));
        log.info("2");

        assertThat(files()).containsExactly("2024/app.07-04.log=1;", "2024/app.07-05.log=2;");
    }

    @ParameterizedTest
    @CsvSource({
        "Y/m/d, PT14H, 2024/07/04, 2024/07/05",
        "Y-m-d_A, PT2H, 2024-07-04_AM, 2024-07-04_PM",
        "(H+i), PT1M, (10+00), (10+01)",
        "yyyyMMddHHmmss, PT1S, 20240704100000, 20240704100001",
        "%Y-%m, P28D, 2024-07, 2024-08"
    })
    void aDailyFileFollowsAnyDatePattern(String format, Duration step, String first, String second) throws IOException {
        clock.set("2024-07-04T10:00:00Z");
        file("daily-file", "file=~%s timezone=UTC date-pattern=" + format);
        log.info("1");
        clock.advance(step);
        log.info("2");

        assertThat(files()).containsExactly(first + "=1;", second + "=2;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "daily-file", "rolling-file"})
    void whatLogrotateLeavesDoesNotChangeTheName(String type) throws IOException {
        existing("a.04.log.1", "rotated;", "2024-07-04T01:00:00Z");
        file(type, "file=~a.%d{dd}.log timezone=UTC");
        log.info("1");
        Files.move(folder.resolve("a.04.log"), folder.resolve("a.04.log.2"));
        clock.advance(Duration.ofSeconds(1));
        log.info("2");

        assertThat(files()).containsExactly("a.04.log=2;", "a.04.log.1=rotated;", "a.04.log.2=1;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "daily-file"})
    void aLateEventGoesToItsOwnDayUntilALaterFileIsBegun(String type) throws IOException {
        clock.set("2024-07-04T23:59:59.999Z");
        configure(config -> config.appender("a", type, it -> set(it.pattern("%m;"), "file=~a.%d{dd}", "timezone=UTC")));
        log.info("1");
        clock.set("2024-07-05T00:00:01Z");
        ((FileDestination) engine.pipeline().appenders().get("a").destination().orElseThrow())
                .rollIfDue(clock.millis());
        clock.set("2024-07-04T23:59:59.999Z");
        log.info("2");
        clock.set("2024-07-05T00:00:01Z");
        log.info("3");
        clock.set("2024-07-04T23:59:59.999Z");
        log.info("4");

        assertThat(files()).containsExactly("a.04=1;2;", "a.05=3;4;");
    }

    @Test
    void anEscapeInAFoldersNameIsNoDate() throws IOException {
        file("file", "file=~%d0%b6%20images/app.log");
        log.info("1");

        assertThat(files()).containsExactly("%d0%b6%20images/app.log=1;");
    }

    @Test
    void norIsItBesideADate() throws IOException {
        file("file", "file=~%d0%b6%20d/app.%d.log");
        log.info("1");

        assertThat(files()).containsExactly("%d0%b6%20d/app.2024-07-04.log=1;");
    }

    @Test
    void besideAnArchiveADateInFileIsThatOfTheStartAndIsReported() throws IOException {
        dated("file=~app.%d.log archive=~old.%i.log");
        log.info("1");

        assertThat(err()).contains("is filled in once, at start-up");
        assertThat(files()).containsExactly("app.2024-07-04.log=1;");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            rolling-file => max-backups=1 => file
            rolling-file => archive=~a.%d{yyyy => lacks the }
            rolling-file => archive=~a.%d{yyyy,Mars} => archive
            rolling-file => archive=~a.%d{yyyy,UTC,de} => has more than a date format
            rolling-file => archive=~a.%i roll-every=1h => needs a date in archive
            rolling-file => archive=~a.%i min-index=1 => needs a file
            rolling-file => archive=~a.%d size-check=after-write => can only be before-write
            file => file=~a.%d{bb} => is not a date format
            daily-file => file=~a.%d{bb} => is not a date format
            """)
    void refuses(String type, String options, String why) {
        assertThat(mistakes(() -> file(type, options)))
                .singleElement()
                .asString()
                .contains(why);
    }
}
