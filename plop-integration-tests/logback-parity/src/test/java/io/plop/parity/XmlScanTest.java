package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.plugin.logback.LogbackConfiguration;
import io.plop.internal.spi.config.ConfigWatcher;
import io.plop.internal.spi.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code scan="true"}. */
class XmlScanTest extends LogbackFileRig {
    private ConfigWatcher watcher;

    private String xml(String tag, String more) {
        return "<configuration scan='true' scanPeriod='10 milliseconds'><appender name='F' class='ch.qos.logback.core.FileAppender'><file>"
                + folder.resolve("f.log") + "</file><append>false</append><encoder><pattern>" + tag
                + " %m%n</pattern></encoder></appender>"
                + "<appender name='Q' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='F'/></appender>"
                + root("INFO", "Q") + more + "</configuration>";
    }

    private void start(Path file) {
        LogbackConfiguration running = configuration(file);
        running.apply(new Settings(), null, this::install);
        watcher = ConfigWatcher.start(
                running, () -> running.reload(new Settings(), null, this::install), clock, engine.status());
    }

    @AfterEach
    void stop() {
        watcher.stop();
    }

    /** As an editor saves it, so that the scan never sees half of it. */
    private void replace(String name, String text) throws IOException {
        Files.move(write("next", text.getBytes(UTF_8)), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private void awaitTag(String tag) {
        eventually(() -> {
            log.info("probe");
            engine.flush();
            assertThat(read("f.log")).contains(tag + " probe");
        });
    }

    @Test
    void noEventIsLostWhileTheFileChanges() throws Exception {
        start(file(xml("v0", "")));
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Integer> logged = CompletableFuture.supplyAsync(() -> {
            int count = 0;
            for (; !done.get() && count < 500_000; count++) {
                log.info("{}", count);
            }
            return count;
        });

        for (int version = 1; version <= 3; version++) {
            replace("logback.xml", xml("v" + version, ""));
            awaitTag("v" + version);
        }
        done.set(true);
        int count = logged.get();
        engine.flush();

        assertThat(read("f.log")
                        .lines()
                        .map(line -> line.substring(3))
                        .filter(line -> !line.equals("probe"))
                        .toList())
                .isEqualTo(numbers(0, count));
    }

    @Test
    void aLinkThatMovesToAnOlderFileCounts() throws Exception {
        for (String version : List.of("v2", "v1")) {
            Files.writeString(Files.createDirectory(folder.resolve(version)).resolve("logback.xml"), xml(version, ""));
        }
        Files.createSymbolicLink(folder.resolve("..data"), Path.of("v1"));
        start(Files.createSymbolicLink(folder.resolve("logback.xml"), Path.of("..data/logback.xml")));

        Files.move(
                Files.createSymbolicLink(folder.resolve("..next"), Path.of("v2")),
                folder.resolve("..data"),
                StandardCopyOption.ATOMIC_MOVE);

        awaitTag("v2");
    }

    @Test
    void anOptionalIncludeThatAppearsCounts() throws Exception {
        start(file(xml("${tag:-v1}", "<include optional='true' file='" + folder.resolve("more.xml") + "'/>")));

        replace("more.xml", "<included><property name='tag' value='v2'/></included>");

        awaitTag("v2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<unclosed>",
                "<loger/>",
                "<turboFilter class='com.acme.Mine'/>",
                "<logger name='a'><appender-ref ref='none'/></logger>"
            })
    void aBadEditChangesNothingAndAnOldProblemDoesNotCount(String edit) throws Exception {
        start(file(xml("v1", "<old/>")));

        replace("logback.xml", xml("v2", "<old/>" + edit));
        errWith("the earlier configuration keeps running");
        awaitTag("v1");

        replace("logback.xml", xml("v3", "\n<old/>"));
        awaitTag("v3");
        assertThat(read("f.log")).doesNotContain("v2");
    }

    @Test
    void anEditThatEndsAllLoggingIsSaid() throws Exception {
        start(file(xml("v0", "")));
        replace("logback.xml", "<configuration scan='true'/>");
        StringBuilder said = new StringBuilder();
        eventually(() -> assertThat(said.append(err())).contains("gives no logger an appender"));
    }
}
