package io.plop.internal.appender.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.FileRig;
import io.plop.testing.Sequences;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A limit on the size of files cuts a write short as a full disk does, and the file rolls before there is room. */
class FullDiskRollTest extends FileRig {

    static final class Writer {
        private Writer() {}

        public static void main(String[] args) {
            Plop.configure(config -> config.appender(
                    "a",
                    "rolling-file",
                    it -> it.set("file", System.getProperty("file"))
                            .set("archive", "app.%i.log.gz")
                            .set("max-file-size", "1MB")
                            .set("size-check", "before-write")
                            .set("delivery", "journaled")
                            .set("queue.size", "60KB")
                            .set("queue.drain-timeout", "100ms")
                            .pattern("%m%n")));
            Logger log = Plop.getLogger("a");
            for (int i = 0; i < 2400; i++) {
                log.info(Sequences.line("w", i, 0));
                if (i % 400 == 399) {
                    Plop.flush();
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"app.log", ""})
    void noPartOfALineIsLeftAndNoLineComesTwice(String file) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/prlimit")));
        List<String> command = new ArrayList<>(List.of("prlimit", "--fsize=66000:"));
        command.addAll(ChildJvm.command(folder, Writer.class, "-Dfile=" + file));
        assertThat(ChildJvm.run(folder, command).err()).contains("kept in");
        assertThat(Sequences.countIn(folder).get("w")).isBetween(1L, 2399L);

        appender(
                "rolling-file",
                "file=" + (file.isEmpty() ? "" : "~" + file),
                "archive=~app.%i.log.gz",
                "max-file-size=50KB",
                "delivery=journaled");
        engine.shutdown();

        assertThat(Sequences.countIn(folder)).isEqualTo(Map.of("w", 2400L));
    }
}
