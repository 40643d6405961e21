package io.plop.internal.appender.file.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import io.plop.testing.FileRig;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the limits must not delete, and what they must. */
class RetentionTest extends FileRig {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file=~a.log",
                "file=~a.log archive=~a.%i.log.gz",
                "archive=~a.%i.log",
                "file=~a.log archive=~a.%i.log min-index=1"
            })
    void withoutALimitNothingIsDeleted(String names) throws IOException {
        file("rolling-file", names + " max-file-size=1");
        logNumbers(0, 20);

        assertHoldEachNumberOnce(files(), 20);
    }

    @ParameterizedTest
    @CsvSource({
        "a.%d.log.gz, a.2024-06-20.log.gz, a.2024-06-21.log.zip",
        "a.%d.log.zip, a.2024-06-20.log.zip, a.2024-06-21.log",
        "a.%d.log, a.2024-06-20.log.1, a.2024-06-21.log.gz",
        "a.%d.log, a.2024-06-20.log, a.2024-06-21.log.001",
        "a.%d{yyyyMMdd}.log, a.20240620.log, a.10004711.log",
        "a.%d{yyyyMd}.log, a.2024620.log, a.x.log",
        "a.%d.%i.log, a.2024-06-20.0.log, a.2024-06-21.007.log",
        "a.%d.%3i.log, a.2024-06-20.000.log, a.2024-06-21.7.log"
    })
    void onlyWhatThePatternCouldHaveWrittenIsDeleted(String archive, String own, String other) throws IOException {
        existing(own, "", "2024-06-20T10:00:00Z");
        existing(other, "", "2024-06-21T10:00:00Z");
        file("rolling-file", "file=~live archive=~" + archive + " max-age=2d");
        engine.shutdown();

        assertThat(names()).containsExactly(other, "live");
    }

    @Test
    void archivesThatAJobHasCompressedGoIfThatIsAskedFor() throws IOException {
        existing("a.2024-06-20.log.gz", "", "2024-06-20T10:00:00Z");
        file("rolling-file", "file=~live archive=~a.%d.log max-age=2d prune-compressed=true");

        assertThat(files()).containsExactly("live=");
    }

    @ParameterizedTest
    @CsvSource({
        "de-DE, YYYY-MM-dd, 2021-01-01, 2021-01-02",
        "fr-FR, YYYYMMdd_HH, 2023-01-01, 2023-01-02",
        "en-GB, YYYY-MM, 2022-01-02, 2022-02-01",
        "en-US, YYYY-MM-dd, 2024-12-30, 2024-12-31"
    })
    void theYearOfAWeekDoesNotAgeAFreshArchive(String locale, String format, String day, String later)
            throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(locale));
        try {
            clock.set(day + "T23:30:00Z");
            file("rolling-file", "file=~live archive=~a.%d{" + format + "} timezone=UTC max-history=2");
            assertThat(err()).contains("has the year of the week");
            log.info("0");
            clock.set(later + "T00:30:00Z");
            log.info("1");

            assertHoldEachNumberOnce(files(), 2);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @CsvSource({"max-history=3,false", "max-history=3,true", "max-age=3d,false", "max-age=3d,true"})
    void aClockThatLeapsAheadAndBackCostsNoArchive(String limit, boolean beforeTheStart) throws IOException {
        existing("a.2024-07-02", "0;", "2024-07-02T10:00:00Z");
        existing("a.2024-07-03", "1;", "2024-07-03T10:00:00Z");
        existing("live", "2;", "2024-07-04T01:00:00Z");
        clock.set(beforeTheStart ? "2031-01-01T10:00:00Z" : "2024-07-04T10:00:00Z");
        file("rolling-file", "file=~live archive=~a.%d timezone=UTC " + limit);
        clock.set("2031-01-01T10:00:00Z");
        log.info("3");
        engine.flush();
        clock.set("2024-07-04T11:00:00Z");
        log.info("4");

        assertHoldEachNumberOnce(files(), 5);
    }

    @Test
    void aLeapCountsWhenItHasLastedOrIsShortAndAnEventRolls() {
        AtomicLong nanos = new AtomicLong();
        RetentionClock time = new RetentionClock(clock, nanos::get, Schedule.parse("midnight", ZoneOffset.UTC));
        long start = clock.millis();
        clock.advance(Duration.ofDays(3));
        assertThat(time.now(start)).isEqualTo(start);
        time.noteRollByEvent();
        long shortLeap = time.now(start);
        assertThat(shortLeap).isEqualTo(clock.millis());

        clock.advance(Duration.ofDays(40));
        time.noteRollByEvent();
        nanos.addAndGet(Duration.ofHours(23).toNanos());
        assertThat(time.now(start)).isEqualTo(shortLeap + Duration.ofHours(23).toMillis());
        nanos.addAndGet(Duration.ofHours(1).toNanos());
        assertThat(time.now(start)).isEqualTo(clock.millis());
    }

    /** The oldest file that waits is a pipe, so its compression lasts for as long as the test likes. */
    @ParameterizedTest
    @ValueSource(strings = {"total-size-cap=30", "max-backups=10"})
    @EnabledOnOs(OS.LINUX)
    @Timeout(120)
    void theLimitsHoldWhileACompressionLasts(String limit) throws Exception {
        ChildJvm.run(folder, List.of("mkfifo", "a.log.1-0.rolled"));
        file("rolling-file", "file=~a.log archive=~a.%i.zip max-file-size=1 " + limit);
        try (OutputStream pipe = Files.newOutputStream(folder.resolve("a.log.1-0.rolled"))) {
            logNumbers(10, 100);
            pipe.write('x');

            // Beside the ten: the live file, the newest, and the pipe with what is being made of it.
            eventually(() -> assertThat(names()).hasSize(14));
        }
        eventually(() -> assertThat(names()).noneMatch(name -> name.contains(".rolled")));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(120)
    void theyHoldForOneMdcValueWhileAnothersIsCompressed() throws Exception {
        ChildJvm.run(folder, List.of("mkfifo", "a.log.1-0.rolled"));
        file("rolling-file", "file=~%X{who:-b}.log archive=~%X{who:-b}.%i.gz max-file-size=1 total-size-cap=30");
        try (OutputStream pipe = Files.newOutputStream(folder.resolve("a.log.1-0.rolled"))) {
            logNumbers(10, 100);
            pipe.write('x');

            eventually(() -> assertThat(names())
                    .filteredOn(name -> name.startsWith("b."))
                    .hasSize(13));
        }
    }

    @Test
    void theArchiversJobsDoNotGrowWithTheEvents() {
        ArchiveWorker worker = new ArchiveWorker();
        Semaphore stuck = new Semaphore(0);
        AtomicInteger done = new AtomicInteger();
        worker.submit("first", stuck::acquireUninterruptibly);
        for (int i = 0; i < 10_000; i++) {
            worker.submit(i % 7, done::incrementAndGet);
        }
        assertThat(worker.isBusy()).isFalse();
        for (int i = 7; i < 2_000 && !worker.isBusy(); i++) {
            worker.submit(i, () -> {});
        }
        assertThat(worker.isBusy()).isTrue();
        stuck.release();
        worker.await(Duration.ofMinutes(1));

        assertThat(done).hasValue(7);
    }
}
