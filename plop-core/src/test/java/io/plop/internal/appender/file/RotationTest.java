package io.plop.internal.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.FileRig;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Another program takes the file away while events come. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "A file that is open cannot be renamed there")
class RotationTest extends FileRig {

    private void startAndLog(String type) {
        file(type, "file=~a.log");
        log.info("1");
        log.info("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "rolling-file", "daily-file"})
    void aNewFileIsNoticedBeforeASecondHasPassed(String type) throws IOException {
        startAndLog(type);
        Files.move(folder.resolve("a.log"), folder.resolve("a.log.old"));
        write("a.log", new byte[0]);
        log.info("3");
        // Mostly one millisecond would do, but a look that has taken long puts off the next.
        clock.advance(Duration.ofMillis(999));
        log.info("4");

        assertThat(files()).containsExactly("a.log=4;", "a.log.old=1;2;3;");
        assertThat(counters().failed()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eventsThatWentToADeletedFileAreCountedAndReported(boolean moreEvents) throws IOException {
        file("file", "file=~a.log");
        log.info("before");
        Files.delete(folder.resolve("a.log"));
        logNumbers(0, 3);
        if (moreEvents) {
            clock.advance(Duration.ofSeconds(1));
            log.info("after");
        }
        engine.shutdown();

        assertThat(err()).contains("a.log was taken away while it was written", "up to 3 events");
        assertThat(counters().failed()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"direct,3,true", "direct,3,false", "direct,0,true", "queued,3,true", "journaled,0,true"})
    void whatCopytruncateLosesIsCountedAndReported(String delivery, int between, boolean moreEvents)
            throws IOException {
        existing("a.log", "", "2024-07-03T00:00:01Z");
        existing("a.log.2", "", "2024-07-03T00:00:00Z");
        appender("file", "file=~a.log", "layout.pattern=%m%n", "delivery=" + delivery);
        logNumbers(10, 20);
        engine.flush();
        Files.copy(folder.resolve("a.log"), folder.resolve("a.log.1"));
        logNumbers(20, 20 + between);
        engine.flush();
        write("a.log", new byte[0]);
        if (moreEvents) {
            log.info("30");
            clock.advance(Duration.ofSeconds(1));
            log.info("31");
        }
        engine.shutdown();

        assertThat(err().contains("a.log was truncated after it was copied")).isEqualTo(between > 0);
        assertThat(counters().failed()).isEqualTo(between);
        assertThat(read("a.log").lines()).hasSize(moreEvents ? 2 : 0);
    }

    @Test
    void theCopyOfAnEarlierRotationIsNoSignOfALoss() throws IOException {
        existing("a.log.1", "", "2024-07-03T00:00:00Z");
        startAndLog("file");
        write("a.log", new byte[0]);

        assertThat(files()).containsExactly("a.log=", "a.log.1=");
    }

    @Test
    void aQuietLogThatIsRotatedLaterReportsNothing() throws IOException {
        startAndLog("file");
        clock.advance(Duration.ofHours(1));
        Files.delete(folder.resolve("a.log"));
        log.info("3");

        assertThat(files()).containsExactly("a.log=3;");
    }
}
