package io.plop.internal.spi.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test makes each look itself, in the place of the timer. */
class ConfigWatcherTest extends Rig {
    private final List<String> reloaded = new ArrayList<>();
    private ConfigWatcher watcher;

    @BeforeEach
    void watch() {
        Path path = edit("plop.root.level=info");
        ScannedFile file = new ScannedFile(ConfigFile.of(path));
        file.installed(new Settings().set("scan", "30s"), engine.status());
        Runnable reload = () -> {
            file.requireContent();
            configure(path);
            reloaded.add(read("plop.properties"));
        };
        watcher = ConfigWatcher.start(file, reload, clock, engine.status());
        watcher.stop();
    }

    private Path edit(String text) {
        return write("plop.properties", text.getBytes(UTF_8));
    }

    private void lookOften() {
        for (int i = 0; i < 5; i++) {
            watcher.look(0);
        }
    }

    @Test
    void aFileIsReadOnlyOnceItHasStoppedChanging() {
        assertThat(watcher.look(0)).isEqualTo(30_000);
        edit("plop.root.level=warn");
        assertThat(watcher.look(30_000)).isEqualTo(30_100);
        edit("plop.root.level=warn\nplop.loggers.com=debug");
        assertThat(watcher.look(30_100)).isEqualTo(30_200);
        assertThat(watcher.look(30_200)).isEqualTo(60_200);
        lookOften();

        assertThat(reloaded).containsExactly("plop.root.level=warn\nplop.loggers.com=debug");
    }

    @Test
    void eachBadEditIsReportedOnceAndAGoodOneIsStillNoticed() throws IOException {
        edit("plop.root.level=wran");
        lookOften();
        assertThat(err().lines()).singleElement().asString().contains("is not applied", "did you mean 'warn'?");

        edit("");
        lookOften();
        assertThat(err().lines()).singleElement().asString().contains("is not applied", "is empty");

        Files.delete(folder.resolve("plop.properties"));
        lookOften();
        assertThat(err().lines()).singleElement().asString().contains("is not applied", "does not exist");

        edit("plop.root.level=warn");
        lookOften();
        assertThat(reloaded).containsExactly("plop.root.level=warn");
    }
}
