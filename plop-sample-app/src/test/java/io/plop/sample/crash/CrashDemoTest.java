package io.plop.sample.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class CrashDemoTest {

    @Test
    @Timeout(120)
    void aJournalLosesNoLineAndRepeatsNone(@TempDir Path folder) throws Exception {
        CrashDemo.Outcome outcome = CrashDemo.crash("journaled", folder);

        assertThat(outcome.logged()).isGreaterThanOrEqualTo(200_000);
        assertThat(outcome.lost()).isZero();
        assertThat(outcome.duplicates()).isZero();
        try (Stream<String> lines = Files.lines(folder.resolve("orders.log"))) {
            assertThat(lines.filter(line -> line.endsWith(" placed")).count() - outcome.logged())
                    .as("lines beyond the calls that returned")
                    .isBetween(0L, 1L);
        }
    }
}
