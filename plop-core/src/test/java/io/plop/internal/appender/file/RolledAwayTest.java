package io.plop.internal.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.support.file.SpecialFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reload looks at a log's file without its lock, so a roll may take that away between any two looks. */
class RolledAwayTest {
    @Test
    void aFileThatComesAndGoesIsNeitherAPipeNorUnwritable(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("app.log");
        FutureTask<Path> rolls = new FutureTask<>(() -> roll(log, 5_000));
        new Thread(rolls).start();
        int wrong = 0;
        while (!rolls.isDone()) {
            wrong += SpecialFiles.isStream(log) || OpenFiles.obstacle(log).isPresent() ? 1 : 0;
            OpenFiles.tryOpening(log);
        }

        assertThat(rolls.get()).doesNotExist();
        assertThat(wrong).isZero();
    }

    private static Path roll(Path log, int times) throws IOException {
        for (int i = 0; i < times; i++) {
            Files.delete(Files.createFile(log));
        }
        return log;
    }
}
