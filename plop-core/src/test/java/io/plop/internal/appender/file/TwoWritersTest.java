package io.plop.internal.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.internal.engine.Engine;
import io.plop.internal.source.SettingsBuilder;
import io.plop.internal.spi.host.Host;
import io.plop.testing.FileRig;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A second engine stands for the new process of a deployment. Neither sets {@code shared}. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "A file that is open cannot be renamed there")
class TwoWritersTest extends FileRig {

    private Engine startBoth(String options) {
        file("rolling-file", options);
        Engine other = new Engine(clock);
        other.pipelines()
                .install(other.pipelines()
                        .assemble(
                                SettingsBuilder.run(config -> config.appender(
                                                "a",
                                                "rolling-file",
                                                it -> set(it.pattern("%m;"), options.split(" ", -1))))
                                        .settings(),
                                Host.PLAIN));
        return other;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file=~a.log compress=true",
                "file=~a.log archive=~a.%d.%i.zip",
                "archive=~a.%d.%i.log.gz",
                "file=~%X{who:-a}.log archive=~%X{who:-a}.%i.gz"
            })
    void nothingIsLostAndTheSecondGoesOnRollingWhenTheFirstHasEnded(String names) throws IOException {
        Engine other = startBoth(names + " max-file-size=20");
        Logger second = other.logger("b");
        for (int i = 0; i < 200; i++) {
            (i % 3 == 0 ? log : second).info("{}", i);
            clock.advance(i % 50 == 49 ? Duration.ofDays(1) : Duration.ZERO);
        }
        engine.shutdown();
        numbers(200, 300).forEach(second::info);
        other.shutdown();

        List<String> files = files();
        assertHoldEachNumberOnce(files, 300);
        assertThat(files)
                .filteredOn(file -> file.contains("250;"))
                .singleElement()
                .asString()
                .doesNotContain("260;");
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".lock"));
    }

    @Test
    void aFirstProcessThatLogsNothingRollsWhatTheSecondFills() throws IOException {
        clock.set("2024-07-04T23:59:59.999Z");
        Engine other = startBoth("file=~a.log archive=~a.%d.%i.log timezone=UTC max-file-size=3");
        numbers(0, 3).forEach(other.logger("b")::info);

        eventually(() -> assertThat(folder.resolve("a.2024-07-04.0.log")).exists());
        other.shutdown();
        assertHoldEachNumberOnce(files(), 3);
    }

    @Test
    void aLogThatCannotHaveItsLocksStillRolls() throws IOException {
        Files.createDirectory(folder.resolve(".a.log.lock"));
        Files.createDirectory(folder.resolve(".a.log.archive.lock"));
        file("rolling-file", "file=~a.log max-file-size=1");
        log.info("1");

        assertThat(files()).containsExactly("a.log=", "a.log.1=1;");
    }
}
