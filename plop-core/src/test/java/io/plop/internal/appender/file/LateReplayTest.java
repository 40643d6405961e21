package io.plop.internal.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.testing.FileRig;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A process has died with the events of two days in its journal, and starts again just after a later midnight. */
class LateReplayTest extends FileRig {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rolling-file | file=~a.log archive=~a.%d{dd}.log | - | a.02.log=1;2; a.03.log=3; a.log=new;
            rolling-file | file=~a.log archive=~a.%d{dd}.log | a.log | a.02.log=0;1;2; a.03.log=3; a.log=new;
            rolling-file | file=~a.log archive=~a.%d{dd}.%i.log max-file-size=2 size-check=before-write | - | a.02.0.log=1; a.02.1.log=2; a.03.0.log=3; a.log=new;
            rolling-file | archive=~a.%d{dd}.log.gz | a.02.log | a.02.log.gz=0;1;2; a.03.log.gz=3; a.04.log=new;
            file | file=~a.%d{dd}.log | - | a.02.log=1;2; a.03.log=3; a.04.log=new;
            file | file=~a.%d{dd}.log append=false | a.02.log | a.02.log=0;1;2; a.03.log=3; a.04.log=new;
            daily-file | file=~a.%s.log date-pattern=d append=false | a.02.log | a.02.log=0;1;2; a.03.log=3; a.04.log=new;
            daily-file | file=~a.%d{dd}.log | a.02.log | a.02.log=0;1;2; a.03.log=3; a.04.log=new;
            """)
    void eachEventLandsInItsOwnPeriod(String type, String options, String left, String expected) throws IOException {
        if (!left.equals("-")) {
            existing(left, "0;", "2024-07-02T10:00:00Z");
        }
        leave("2024-07-02T11:00:00Z", "2024-07-02T12:00:00Z", "2024-07-03T23:59:50Z");
        clock.set("2024-07-04T00:00:10Z");

        file(type, options + " timezone=UTC delivery=journaled journal=~.journal");
        log.info("new");

        assertThat(files()).filteredOn(file -> !file.startsWith(".")).isEqualTo(List.of(expected.split(" ")));
    }

    @Test
    void aRestartJustAfterMidnightReplaysIntoYesterdaysDailyFile() throws IOException {
        leave("2024-07-03T23:59:50Z");
        clock.set("2024-07-04T00:00:10Z");

        file("daily-file", "file=~a.%d{dd}.log timezone=UTC delivery=journaled journal=~.journal");

        assertThat(read("a.03.log")).isEqualTo("1;");
    }

    private void leave(String... times) throws IOException {
        RingBuffer ring = Journals.open(folder.resolve(".journal"), "text", 4096, engine.status());
        for (int i = 0; i < times.length; i++) {
            byte[] record = ((i + 1) + ";").getBytes(UTF_8);
            assertThat(ring.append(
                            record, record.length, Instant.parse(times[i]).toEpochMilli(), true))
                    .isTrue();
        }
        ring.close();
    }
}
