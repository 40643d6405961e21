package io.plop.internal.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.internal.engine.Engine;
import io.plop.internal.source.SettingsBuilder;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.support.status.Polling;
import io.plop.testing.ChildJvm;
import io.plop.testing.FileRig;
import io.plop.testing.Sequences;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFaultTest extends FileRig {

    /** Makes {@code app.log} a file on a full disk. Deleting the link then frees the disk. */
    private Path fillTheDisk() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        return Files.createSymbolicLink(folder.resolve("app.log"), Path.of("/dev/full"));
    }

    @Test
    void afterAFullDiskADirectFileSaysHowManyEventsItLost() throws IOException {
        Path link = fillTheDisk();
        appender("file", "file=~app.log");
        IntStream.range(0, 100).forEach(i -> log.info("lost"));
        assertThat(err().lines()).singleElement().asString().contains("appender 'a' lost an event");
        Files.delete(link);
        log.info("kept");

        assertThat(read("app.log")).matches("WARN - Plop lost 100 events here: java.io.IOException: .*\nINFO - kept\n");
        assertThat(List.of(counters().failed(), counters().written())).containsExactly(100L, 1L);
    }

    @Test
    void aLossIsToldAtTheCloseIfNoEventFollows() throws IOException {
        fillTheDisk();
        appender("file", "file=~app.log");
        IntStream.range(0, 3).forEach(i -> log.info("lost"));
        engine.shutdown();

        assertThat(err()).contains("appender 'a' closed after losing 3 events");
    }

    @ParameterizedTest
    @ValueSource(strings = {"queued", "journaled"})
    void aQueueWaitsOutAFullDisk(String delivery) throws IOException {
        Path link = fillTheDisk();
        appender("file", "file=~app.log", "delivery=" + delivery);
        log.info("one");
        errWith("cannot deliver, and will try again");
        log.info("two");
        Files.delete(link);

        eventually(() -> assertThat(counters().written()).isEqualTo(2));
        assertThat(read("app.log")).isEqualTo("INFO - one\nINFO - two\n");
    }

    /** Runs with a limit of 64 KB on the size of files, at which the system cuts a write short as a full disk does. */
    static final class Limited {
        private Limited() {}

        public static void main(String[] args) throws Exception {
            Plop.configure(config -> config.appender(
                    "a",
                    "file",
                    it -> it.set("file", "app.log")
                            .set("delivery", System.getProperty("delivery"))
                            .pattern("%m%n")));
            Logger log = Plop.getLogger("a");
            LongStream.range(0, 5000).forEach(i -> log.info(Sequences.line("w", i, 0)));
            Plop.flush();
            new ProcessBuilder(
                            "prlimit",
                            "--fsize=unlimited:",
                            "--pid",
                            Long.toString(ProcessHandle.current().pid()))
                    .inheritIO()
                    .start()
                    .waitFor();
            log.info(Sequences.line("w", 5000, 0));
        }
    }

    private ChildJvm limited(String delivery) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/prlimit")));
        List<String> command = new ArrayList<>(List.of("prlimit", "--fsize=65536:"));
        command.addAll(ChildJvm.command(folder, Limited.class, "-Ddelivery=" + delivery));
        return ChildJvm.run(folder, command);
    }

    @Test
    void aQueueFinishesTheLineThatAFullDiskCutShort() throws Exception {
        assertThat(limited("queued").err()).contains("cannot deliver");
        assertThat(Sequences.countIn(folder)).isEqualTo(Map.of("w", 5001L));
    }

    @Test
    void aDirectFileResumesOnAFreshLine() throws Exception {
        limited("direct");
        List<String> lines = read("app.log").lines().toList();
        int whole = lines.size() - 3;

        assertThat(lines.get(whole - 1)).isEqualTo(Sequences.line("w", whole - 1, 0));
        assertThat(Sequences.line("w", whole, 0)).startsWith(lines.get(whole)).isNotEqualTo(lines.get(whole));
        assertThat(lines.get(whole + 1)).startsWith("Plop lost " + (5000 - whole) + " events here");
        assertThat(lines.get(whole + 2)).isEqualTo(Sequences.line("w", 5000, 0));
    }

    @Test
    void aJournalThatFindsNoRoomRefusesTheStartAndCrashesNothing() throws Exception {
        ChildJvm child = limited("journaled");

        assertThat(child.exitCode()).isEqualTo(1);
        assertThat(child.err()).contains("ConfigurationException", ".app.log.journal cannot get its 4198400 bytes");
        assertThat(folder.resolve(".app.log.journal")).isEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete", "move", "truncate"})
    void aQueueNoticesLogrotateAtOnce(String action) throws IOException {
        appender("file", "file=~logs/app.log", "delivery=queued");
        log.info("before");
        engine.flush();
        Path file = folder.resolve("logs/app.log");
        switch (action) {
            case "move" -> Files.move(file, folder.resolve("moved"));
            case "truncate" -> Files.write(file, new byte[0]);
            default -> {
                Files.delete(file);
                Files.delete(file.getParent());
            }
        }
        log.info("after");
        engine.flush();

        assertThat(read("logs/app.log")).isEqualTo("INFO - after\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared=true", "fsync=true", "delivery=journaled fsync=true"})
    void anInterruptedThreadStartsAndWritesAndStaysInterrupted(String options) {
        Thread.currentThread().interrupt();
        appender("rolling-file", ("file=~app.log max-file-size=1 " + options).split(" ", -1));
        log.info("one");
        log.info("two");
        engine.shutdown();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(read("app.log.2") + read("app.log.1")).isEqualTo("INFO - one\nINFO - two\n");
        assertThat(err()).isEmpty();
    }

    static final class Sharing {
        private Sharing() {}

        public static void main(String[] args) throws IOException {
            String writer = System.getProperty("writer");
            Plop.configure(config -> config.appender("a", "rolling-file", it -> {
                it.set("file", System.getProperty("file"))
                        .set("shared", System.getProperty("shared").contains(writer))
                        .set("archive", System.getProperty("archive"))
                        .set("max-file-size", "20KB")
                        .set("max-backups", 10_000)
                        .pattern("%m%n");
                if (writer.equals("journaled")) {
                    it.set("delivery", writer).set("queue.size", "8KB").set("queue.max-wait", "1m");
                }
            }));
            Files.createFile(Path.of(writer + ".ready"));
            Polling.until(
                    () -> new File(".").list((parent, name) -> name.endsWith(".ready")).length == 3,
                    System.nanoTime() + 30_000_000_000L);
            LongStream.range(0, 15_000).forEach(i -> Plop.getLogger("a").info(Sequences.line(writer, i, 10_000)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "app.log,app.%i.log,first second journaled",
        "app.log,app.%i.log.gz,first second journaled",
        "'',app.%i.log.gz,first second journaled",
        "app.log,app.%i.log.gz,none",
        "'',app.%i.log.gz,none",
        "app.log,app.%i.log.gz,second"
    })
    @Tag("slow")
    void processesThatShareAFileRollItWithoutLosingOrTearingALine(String file, String archive, String shared)
            throws Exception {
        List<FutureTask<ChildJvm>> children = Stream.of("first", "second", "journaled")
                .map(writer -> new FutureTask<>(() -> ChildJvm.run(
                        folder,
                        Sharing.class,
                        "-Dwriter=" + writer,
                        "-Dfile=" + file,
                        "-Darchive=" + archive,
                        "-Dshared=" + shared)))
                .toList();
        children.forEach(child -> new Thread(child).start());
        for (FutureTask<ChildJvm> child : children) {
            assertThat(child.get()).isEqualTo(new ChildJvm(0, "", ""));
        }

        assertThat(Sequences.countIn(folder).values()).containsExactly(15_000L, 15_000L, 15_000L);
        assertThat(folder.resolve(archive.replace("%i", shared.contains("first") ? "50" : "5")))
                .exists();
    }

    @Test
    void aSharedFileRollsOnceAPeriodWhoeverWritesFirst() {
        Engine other = new Engine(clock);
        Settings settings = SettingsBuilder.run(config -> config.appender(
                        "a",
                        "rolling-file",
                        it -> set(it, "file=~app.log", "shared=true", "roll-every=midnight", "timezone=UTC")))
                .settings();
        install(settings);
        other.pipelines().install(other.pipelines().assemble(settings, Host.PLAIN));
        for (Logger writer : List.of(log, other.logger("b"), log)) {
            // The first day stays empty.
            clock.advance(Duration.ofDays(1));
            writer.info("first");
            log.info("mine");
            other.logger("b").info("theirs");
        }
        other.shutdown();
        engine.flush();

        assertThat(folder.toFile().list((parent, name) -> name.startsWith("app")))
                .containsExactlyInAnyOrder("app.log", "app.log.2024-07-05", "app.log.2024-07-06");
        assertThat(read("app.log.2024-07-05")).isEqualTo("INFO - first\nINFO - mine\nINFO - theirs\n");
    }

    @Test
    void aSecondWriterOfARollingFileThatTakesNoTurnsIsReported() throws IOException {
        appender("rolling-file", "file=~app.log");
        log.info("one");
        Files.writeString(folder.resolve("app.log"), "another's\n", StandardOpenOption.APPEND);
        clock.advance(Duration.ofSeconds(1));
        log.info("two");

        assertThat(err()).contains("another process writes to");
    }

    @ParameterizedTest
    @CsvSource({
        "file=~a.log,file=~x/../a.log",
        "file=~a.log,file=~link/a.log",
        "file=/dev/shm/plop-never-made.log,file=/dev/shm/plop-never-made.log",
        "file=~a.log archive=~old.%i,file=~b.log archive=~old.%i",
        "file=~a.log delivery=journaled,file=~b.log delivery=journaled journal=~.a.log.journal"
    })
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Symbolic links need a privilege there")
    void twoAppendersOnOnePathAreRefused(String first, String second) throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), folder);

        assertThat(mistakes(() ->
                        configure(config -> config.appender("a", "rolling-file", it -> set(it, first.split(" ", -1)))
                                .appender("b", "rolling-file", it -> set(it, second.split(" ", -1))))))
                .singleElement()
                .asString()
                .contains("appenders 'a' and 'b' both write");
        assertThat(folder.toFile().list()).containsExactly("link");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(60)
    @Tag("slow")
    void aFileThatHangsCannotHangAReconfiguration() throws Exception {
        ChildJvm.run(folder, List.of("mkfifo", "app.log"));
        try (RandomAccessFile reader =
                new RandomAccessFile(folder.resolve("app.log").toFile(), "rw")) {
            appender("file", "file=~app.log", "delivery=queued", "queue.drain-timeout=10ms");
            log.info("x".repeat(200_000));
            assertThat(reader.read()).isEqualTo('I');

            assertThat(mistakes(() -> appender("file", "file=~app.log")))
                    .singleElement()
                    .asString()
                    .contains("app.log hangs");
            reader.readFully(new byte[200_007]);
        }
    }

    @Test
    void aQueueNoticesThatAnEmptyFileWasDeleted() throws IOException {
        appender("rolling-file", "file=~app.log", "max-file-size=20", "delivery=queued");
        log.info("long enough to roll");
        eventually(() -> assertThat(folder.resolve("app.log.1")).exists());
        eventually(() ->
                assertThat(Files.deleteIfExists(folder.resolve("app.log"))).isTrue());
        log.info("m");
        engine.flush();

        assertThat(read("app.log")).isEqualTo("INFO - m\n");
    }

    @Test
    void archivesGoToAnotherVolume() throws IOException {
        assumeTrue(Files.isWritable(Path.of("/dev/shm")));
        Path volume = Files.createTempDirectory(Path.of("/dev/shm"), "plop");
        try {
            appender("rolling-file", "file=~app.log", "max-file-size=1", "archive=" + volume + "/app.%i.log");
            log.info("m");
            engine.flush();

            assertThat(volume.resolve("app.0.log")).hasContent("INFO - m");
            assertThat(names()).containsExactly("app.log");
        } finally {
            Files.deleteIfExists(volume.resolve("app.0.log"));
            Files.delete(volume);
        }
    }

    @ParameterizedTest
    @CsvSource({"app.0.log,whole", "app.0.log.part,who"})
    void aMoveToAnotherVolumeThatWasCutShortLeavesOneWholeArchive(String left, String content) {
        write("app.log.1-0.rolled", "whole".getBytes(UTF_8));
        write(
                "app.log.1-0.rolled.moving",
                folder.resolve("app.0.log").toString().getBytes(UTF_8));
        write(left, content.getBytes(UTF_8));
        appender("rolling-file", "file=~app.log", "archive=~app.%i.log");

        assertThat(names()).containsExactlyInAnyOrder("app.log", "app.0.log");
        assertThat(read("app.0.log")).isEqualTo("whole");
    }
}
