package io.plop.internal.appender.file.rolling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.FileRig;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RollingTest extends FileRig {

    private void rolling(String... options) {
        configure(config -> config.appender("a", "rolling-file", it -> {
            it.set("file", folder.resolve("app.log"))
                    .set("timezone", "Europe/Berlin")
                    .pattern("%m;");
            set(it, options);
        }));
    }

    /** Logs at that time, and gives the file that time as the system would. */
    private void at(String time, String message) {
        clock.set(time);
        log.info(message);
        assertThat(folder.resolve("app.log").toFile().setLastModified(clock.millis()))
                .isTrue();
    }

    @Test
    void compressedBackupsKeepTheirOrderAndOtherFilesAreLeftAlone() throws IOException {
        write("app.log.2023", new byte[0]);
        rolling("max-file-size=3", "max-backups=2", "compress=true");
        IntStream.rangeClosed(1, 9).forEach(i -> log.info("{}", i));

        assertThat(files()).containsExactly("app.log=9;", "app.log.1.gz=7;8;", "app.log.2.gz=5;6;", "app.log.2023=");
    }

    @Test
    void noEventIsLostOrTornWhileThreadsRoll() throws IOException {
        rolling("max-file-size=2KB", "max-backups=1000", "compress=true");
        IntStream.range(0, 20_000).parallel().forEach(i -> log.info("{}", i));

        assertHoldEachNumberOnce(files(), 20_000);
    }

    @ParameterizedTest
    @CsvSource({
        "30s,2024-07-04T03:05:29Z,2024-07-04_05-05-00",
        "15m,2024-07-04T03:14:59Z,2024-07-04_05-00",
        "1h,2024-07-04T03:59:59Z,2024-07-04_05",
        "midnight,2024-07-04T21:59:59Z,2024-07-04",
        "2d,2024-07-05T21:59:59Z,2024-07-04",
        "Monday,2024-07-07T21:59:59Z,2024-07-01",
        "month,2024-07-31T21:59:59Z,2024-07-01"
    })
    void aPeriodEndsOnTheCalendarAndNamesItsArchive(String every, String lastSecond, String suffix) throws IOException {
        rolling("roll-every=" + every);
        log.info("1");
        at(lastSecond, "2");
        at(Instant.parse(lastSecond).plusSeconds(1).toString(), "3");

        assertThat(files()).containsExactly("app.log=3;", "app.log." + suffix + "=1;2;");
    }

    @Test
    void theHourThatSummerTimeRepeatsGetsItsOwnArchive() throws IOException {
        clock.set("2024-10-27T00:30:00Z");
        rolling("roll-every=1h");
        at("2024-10-27T00:30:00Z", "summer");
        at("2024-10-27T01:30:00Z", "winter");
        at("2024-10-27T02:30:00Z", "later");

        assertThat(files())
                .containsExactly("app.log=later;", "app.log.2024-10-27_02=summer;", "app.log.2024-10-27_02.1=winter;");
    }

    @Test
    void timeAndSizeWorkTogetherUnderATemplate() throws IOException {
        rolling("archive=~old/%d{yyyy/MM, aux}/app-%d.%i.log.zip", "max-file-size=3");
        Stream.of("1", "2", "3").forEach(log::info);
        at("2024-07-05T10:00:00Z", "4");

        assertThat(files())
                .containsExactly(
                        "app.log=4;",
                        "old/2024/07/app-2024-07-04.0.log.zip!app-2024-07-04.0.log=1;2;",
                        "old/2024/07/app-2024-07-04.1.log.zip!app-2024-07-04.1.log=3;");
    }

    @ParameterizedTest
    @CsvSource({"2024-07-04T01:00:00Z,app.log=old;new;", "2024-07-02T12:00:00Z,app.log=new; app.log.2024-07-02=old;"})
    void aRestartRollsOnlyWhatBelongsToAnEarlierPeriod(String written, String expected) throws IOException {
        existing("app.log", "old;", written);
        rolling("roll-every=midnight");
        log.info("new");

        assertThat(String.join(" ", files())).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-backups=2", "max-age=2d", "max-history=2", "total-size-cap=9"})
    void eachLimitWorksAloneAndOnlyOnThisAppendersArchives(String limit) throws IOException {
        for (int day = 1; day <= 3; day++) {
            existing("app.log.2024-07-0" + day, "day" + day, "2024-07-0" + day + "T12:00:00Z");
        }
        existing("app.log.2024-06-01.keep", "", "2024-06-01T12:00:00Z");
        rolling("roll-every=midnight", limit, "prune-on-start=false");
        assertThat(folder.resolve("app.log.2024-07-01")).exists();
        rolling("roll-every=midnight", limit);

        assertThat(files())
                .containsExactly(
                        "app.log=", "app.log.2024-06-01.keep=", "app.log.2024-07-02=day2", "app.log.2024-07-03=day3");
    }

    @Test
    void theNextStartFinishesWhatAnExitCutShort() throws IOException {
        try (OutputStream packed =
                new GZIPOutputStream(Files.newOutputStream(folder.resolve("app.log.1-0.rolled.gz")))) {
            packed.write("first".getBytes(UTF_8));
        }
        write("app.log.1-0.rolled", "first".getBytes(UTF_8));
        write("app.log.2-0.rolled", "second".getBytes(UTF_8));
        write("app.log.2-0.rolled.tmp", "half".getBytes(UTF_8));
        rolling("compress=true");

        assertThat(files()).containsExactly("app.log=", "app.log.1.gz=second", "app.log.2.gz=first");
    }

    @Test
    void anArchiveThatCannotBeStoredWaitsAndLosesNothing() {
        write("old", new byte[0]);
        rolling("archive=~old/app.%i.log", "max-file-size=1");
        log.info("1");
        engine.flush();

        assertThat(err()).contains("could not archive");
        assertThat(folder.toFile()
                        .list((parent, name) -> name.matches("app\\.log\\.\\d+-" + clock.millis() + "\\.rolled")))
                .singleElement()
                .satisfies(name -> assertThat(read(name)).isEqualTo("1;"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            roll-every=weekly => is not midnight, month, a weekday
            roll-every=36h => a whole number of days
            max-backups=0 => must be at least 1
            max-file-size=0 => must be at least one byte
            max-history=3 => counts periods
            archive=old.log => needs %d{...}
            min-index=1 => an archive with %i and no date
            min-index=-1 => must be from 0
            """)
    void refuses(String option, String why) {
        assertThat(mistakes(() -> rolling(option))).singleElement().asString().contains(why);
    }

    @Test
    void aDailyFileFollowsTheDateAndNeverRenamesOrWipes() throws IOException {
        configure(config -> config.appender(
                "a",
                "daily-file",
                it -> it.set("file", folder.resolve("%s/app_%s.log"))
                        .set("append", false)
                        .set("timezone", "Asia/Tokyo")
                        .pattern("%m;")));
        log.info("1");
        clock.set("2024-07-04T15:00:00Z");
        log.info("2");
        clock.set("2024-07-04T10:00:00Z");
        log.info("3");

        assertThat(files()).containsExactly("20240704/app_20240704.log=1;3;", "20240705/app_20240705.log=2;");
    }

    @ParameterizedTest
    @CsvSource({"move,app.log=2; moved=1;", "replace,app.log=2; moved=1;", "delete,app.log=2;", "truncate,app.log=2;"})
    void aFileThatLogrotateTookIsOpenedAgain(String action, String expected) throws IOException {
        Path file = folder.resolve("app.log");
        rolling("max-file-size=3");
        log.info("1");
        if (action.equals("delete")) {
            Files.delete(file);
        } else if (!action.equals("truncate")) {
            Files.move(file, folder.resolve("moved"));
        }
        if (action.matches("replace|truncate")) {
            write("app.log", new byte[0]);
        }
        clock.advance(Duration.ofSeconds(1));
        log.info("2");

        assertThat(String.join(" ", files())).isEqualTo(expected);
    }

    @Test
    void aQuietApplicationRollsWhenItsPeriodEnds() throws IOException {
        clock.set("2024-07-04T21:59:59.999Z");
        rolling("roll-every=midnight");
        log.info("thursday");
        clock.set("2024-07-04T22:00:01Z");

        eventually(() -> assertThat(folder.resolve("app.log.2024-07-04")).exists());
        assertThat(files()).containsExactly("app.log=", "app.log.2024-07-04=thursday;");
    }

    @Test
    void aQuietApplicationsArchivesExpire() throws IOException {
        existing("app.log.1", "old", clock.instant().toString());
        rolling("max-age=50ms");
        assertThat(folder.resolve("app.log.1")).exists();
        clock.advance(Duration.ofSeconds(1));

        eventually(() -> assertThat(folder.resolve("app.log.1")).doesNotExist());
    }

    @Test
    void aStartRollsAnEarlierPeriodWithoutAnEvent() throws IOException {
        existing("app.log", "monday;", "2024-07-01T10:00:00Z");
        rolling("roll-every=midnight");

        assertThat(files()).containsExactly("app.log=", "app.log.2024-07-01=monday;");
    }

    @Test
    void aDayOfTwentyFiveHoursIsOnePeriod() throws IOException {
        clock.set("2024-10-26T22:00:00Z");
        rolling("roll-every=midnight");
        at("2024-10-26T22:00:00Z", "first");
        at("2024-10-27T22:59:59Z", "last");
        at("2024-10-27T23:00:00Z", "next");

        assertThat(files()).containsExactly("app.log=next;", "app.log.2024-10-27=first;last;");
    }

    @Test
    void aLineJustAfterMidnightDoesNotDateItsFileToTheDayBefore() {
        clock.set("2024-07-04T22:00:00.001Z");
        rolling("roll-every=midnight");
        log.info("friday");

        assertThat(folder.resolve("app.log").toFile().lastModified()).isEqualTo(clock.millis());
    }

    @Test
    void rollingGoesOnAfterTheClockGoesBackAndKeepsTheNewestArchives() throws IOException {
        existing("app.log.2024-07-01", "oldest", "2024-07-01T10:00:00Z");
        existing("app.log.2020-01-01", "oldest of all", "2020-01-01T10:00:00Z");
        clock.set("2024-07-04T21:59:59.999Z");
        rolling("roll-every=midnight", "max-backups=3");
        at("2024-07-04T21:59:59.999Z", "before");
        clock.set("2020-01-01T10:00:00Z");
        eventually(() -> assertThat(folder.resolve("app.log.2024-07-04")).exists());
        at("2020-01-01T10:00:00Z", "after");
        at("2020-01-02T10:00:00Z", "next day");

        assertThat(files())
                .containsExactly(
                        "app.log=next day;",
                        "app.log.2020-01-01.1=after;",
                        "app.log.2024-07-01=oldest",
                        "app.log.2024-07-04=before;");
    }

    @Test
    void rolledFilesThatCannotBeArchivedCountAgainstTheLimits() throws IOException {
        write("blocked", new byte[0]);
        rolling("max-file-size=1", "archive=~blocked/app.%i.log", "total-size-cap=5");
        IntStream.rangeClosed(1, 9).forEach(i -> log.info("{}", i));
        engine.flush();

        assertThat(err()).contains("could not archive");
        assertThat(files())
                .filteredOn(file -> file.contains(".rolled"))
                .map(file -> file.split("=", 2)[1])
                .containsExactly("8;", "9;");
    }

    @Test
    void aSizeCapBeyondFourGigabytesWorks() throws IOException {
        for (String name : List.of("app.log.1", "app.log.2")) {
            try (RandomAccessFile sparse =
                    new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
                sparse.setLength(3L << 30);
            }
        }
        rolling("total-size-cap=5GB");

        assertThat(names()).containsExactly("app.log", "app.log.1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued"})
    void aFixedWindowShiftsItsArchivesAndLeavesOthersAlone(String delivery) throws IOException {
        existing("app.0.log", "below", "2020-01-01T00:00:00Z");
        existing("app.3.log", "beyond", "2020-01-01T00:00:00Z");
        rolling("archive=~app.%i.log.gz", "min-index=1", "max-backups=2", "max-file-size=4", "delivery=" + delivery);
        logNumbers(1, 9);

        assertThat(files())
                .containsExactly(
                        "app.0.log=below",
                        "app.1.log.gz=5;6;",
                        "app.2.log.gz=3;4;",
                        "app.3.log=beyond",
                        "app.log=7;8;");
    }

    @Test
    void aShiftThatWasCutShortLosesNoArchive() throws IOException {
        existing("app.1.log", "newer", "2020-01-02T00:00:00Z");
        existing("app.3.log", "older", "2020-01-01T00:00:00Z");
        existing("app.log.1-0.rolled", "newest", "2020-01-03T00:00:00Z");
        rolling("archive=~app.%i.log", "min-index=1", "max-backups=3");

        assertThat(files()).containsExactly("app.1.log=newest", "app.2.log=newer", "app.3.log=older", "app.log=");
    }

    @Test
    void aFileThatOnlyLooksLikeAnArchiveIsNotPruned() throws IOException {
        existing("app.2020-Jan.log", "", "2020-01-01T00:00:00Z");
        existing("app.2020-keep.log", "", "2020-01-01T00:00:00Z");
        existing("app.log", "", "2024-07-04T00:00:00Z");
        rolling("archive=~app.%d{yyyy-MMM}.log", "max-history=1");

        assertThat(files()).containsExactly("app.2020-keep.log=", "app.log=");
    }

    @Test
    void aQueueRollsAtTheSameRecordsAsDirectWritesDo() throws IOException {
        rolling("max-file-size=3", "delivery=queued");
        IntStream.rangeClosed(1, 5).forEach(i -> log.info("{}", i));

        assertThat(files()).containsExactly("app.log=5;", "app.log.1=3;4;", "app.log.2=1;2;");
    }
}
