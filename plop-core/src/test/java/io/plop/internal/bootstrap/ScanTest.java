package io.plop.internal.bootstrap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest extends Rig {
    private final RunningFile running = new RunningFile(engine);

    @AfterEach
    void stopWatching() {
        running.stopWatching();
        System.clearProperty("plop.scan");
    }

    private Path edit(String text) {
        return write("plop.properties", text.getBytes(UTF_8));
    }

    private void awaitDebug(boolean enabled) {
        eventually(() -> {
            clock.advance(Duration.ofSeconds(1));
            assertThat(log.isDebugEnabled()).isEqualTo(enabled);
        });
    }

    /** As the kubelet does it. The files have one size and one time. */
    private void publish(String version, String level) throws IOException {
        Path file = Files.createDirectory(folder.resolve(version)).resolve("plop.properties");
        Files.writeString(file, "plop.scan=100ms\nplop.root.level=" + level);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        Files.move(
                Files.createSymbolicLink(folder.resolve("..data_tmp"), Path.of(version)),
                folder.resolve("..data"),
                ATOMIC_MOVE);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aConfigMapsSwapOfLinksIsFollowed() throws IOException {
        publish("..1", "error");
        Path link = Files.createSymbolicLink(folder.resolve("plop.properties"), Path.of("..data/plop.properties"));
        running.run(ConfigFile.of(link), Host.PLAIN);
        assertThat(log.isDebugEnabled()).isFalse();

        publish("..2", "debug");
        awaitDebug(true);
        publish("..3", "error");
        awaitDebug(false);
    }

    @Test
    void theSystemPropertyWatchesALog4phpFile() {
        System.setProperty("plop.scan", "100ms");
        String appender = "log4php.appender.a=LoggerAppenderEcho\n";
        running.run(ConfigFile.of(edit(appender + "log4php.rootLogger=INFO, a")), Host.PLAIN);

        edit(appender + "log4php.rootLogger=DEBUG, a");
        awaitDebug(true);
    }

    @Test
    void aRefusedConfigurationLeavesTheFileWatched() {
        running.run(ConfigFile.of(edit("plop.scan=100ms\nplop.root.level=info")), Host.PLAIN);
        assertThat(mistakes(() -> running.install(new Settings().set("scan", "1s"), Host.PLAIN)))
                .containsExactly("plop.scan = '1s': needs a file to watch, and this configuration is made in code");

        edit("plop.scan=100ms\nplop.root.level=debug");
        awaitDebug(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "30", "0s", "-PT1S", "PT9999999999999999S"})
    void aWrongPeriodIsAMistake(String period) {
        assertThat(mistakes("plop.scan=" + period))
                .singleElement()
                .asString()
                .startsWith("plop.scan = '" + period + "' (plop.properties:1): ");
    }
}
