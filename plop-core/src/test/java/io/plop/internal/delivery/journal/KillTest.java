package io.plop.internal.delivery.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.Sequences;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Kills a JVM that logs and rolls, again and again. {@code -Dkills=200} gives the long run. */
@Tag("slow")
class KillTest {
    private static final int THREADS = 3;
    private static final int KILLS_A_FOLDER = 5;
    private static final int MOST_EXTRA_KILLS = 60;
    private static final int TAIL = 64;
    private static final int HEAD = 128;
    private static final int PARTIAL_WRITE_HEAD = 136;

    /** The file and the archive. The last gives each thread its own files, whose live one has an archive's name. */
    private static final List<String> NAMES =
            List.of("app.log,app.%i.log.gz", "app.log,app.%i.log", ",%X{slot}/app.%i.log.gz");

    private final Random random = new Random(Long.getLong("seed", 9));
    private final Map<String, Long> seen = new TreeMap<>();

    static final class Victim {
        private Victim() {}

        public static void main(String[] args) throws IOException {
            String run = System.getProperty("run");
            // Mapped, so that what it says of the calls that have returned survives the kill too.
            ByteBuffer acknowledged = map(Path.of("acknowledged"));
            Plop.configure(config -> config.appender(
                    "a",
                    "rolling-file",
                    it -> it.set("file", System.getProperty("names").split(",", -1)[0])
                            .set("journal", ".app.log.journal")
                            .set("archive", System.getProperty("names").split(",", -1)[1])
                            .set("max-file-size", "200KB")
                            .set("max-backups", 1_000_000)
                            .set("delivery", "journaled")
                            .set("queue.size", System.getProperty("size"))
                            .set("queue.max-wait", "1m")
                            .pattern("%m%n")));
            org.slf4j.Logger log = LoggerFactory.getLogger("a");
            for (int thread = 0; thread < THREADS && !run.equals("last"); thread++) {
                int slot = thread;
                new Thread(() -> {
                            MDC.put("slot", "slot" + slot);
                            // Bounded, in case the parent dies first.
                            for (long i = 0; i < 3_000_000; i++) {
                                log.info(Sequences.line(run + "/" + slot, i, 70_000));
                                acknowledged.putLong(slot * Long.BYTES, i + 1);
                            }
                        })
                        .start();
            }
        }
    }

    private static ByteBuffer map(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            return file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 256).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Mapped files cannot be deleted there")
    void everyAcknowledgedEventIsInTheFilesOnceWholeAndInOrder(@TempDir Path base) throws Exception {
        int kills = Integer.getInteger("kills", NAMES.size() * KILLS_A_FOLDER);
        int done = 0;
        // It takes luck to kill while events are pending.
        for (;
                done < kills || (done < kills + MOST_EXTRA_KILLS && !seen.containsKey("kills with events pending"));
                done += KILLS_A_FOLDER) {
            Path folder = Files.createDirectory(base.resolve("from-" + done));
            String names = "-Dnames=" + NAMES.get(done / KILLS_A_FOLDER % NAMES.size());
            Map<String, Long> acknowledged = new HashMap<>();
            for (int run = done; run < done + KILLS_A_FOLDER; run++) {
                kill(folder, run, names, acknowledged);
            }
            assertThat(ChildJvm.run(folder, Victim.class, "-Drun=last", "-Dsize=1MB", names))
                    .isEqualTo(new ChildJvm(0, "", ""));

            Map<String, Long> found = new HashMap<>();
            for (Path each : names.contains("%X") ? slotFolders(folder) : List.of(folder)) {
                found.putAll(Sequences.countIn(each));
            }
            // The one call that each thread was inside may have got there as well.
            acknowledged.forEach((writer, count) ->
                    assertThat(found.getOrDefault(writer, 0L)).as(writer).isBetween(count, count + 1));
            seen.merge(
                    "events", found.values().stream().mapToLong(Long::longValue).sum(), Long::sum);
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(file.toString()).doesNotContain(".rolled", ".tmp", ".large", "set-aside");
                    Files.delete(file);
                }
            }
        }
        System.out.println(done + " kills, none lost: " + seen);
        assertThat(seen).containsKey("kills with events pending");
    }

    private static List<Path> slotFolders(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(Files::isDirectory).toList();
        }
    }

    private void kill(Path folder, int run, String names, Map<String, Long> acknowledged) throws Exception {
        Files.deleteIfExists(folder.resolve("acknowledged"));
        ByteBuffer counts = map(folder.resolve("acknowledged"));
        Path path = folder.resolve(".app.log.journal");
        ByteBuffer journal = Files.exists(path) ? map(path) : ByteBuffer.allocate(256);
        long oldHead = journal.getLong(HEAD);
        long oldTail = journal.getLong(TAIL);
        boolean inReplay = oldHead < oldTail && random.nextInt(3) == 0;
        String size = "-Dsize=" + (random.nextBoolean() ? "64KB" : "2MB");
        Process child = new ProcessBuilder(ChildJvm.command(folder, Victim.class, "-Drun=" + run, size, names))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
        try {
            BooleanSupplier begun = () -> inReplay ? headOf(path) != oldHead : counts.getLong(0) > 0;
            while (!begun.getAsBoolean() && child.isAlive()) {
                LockSupport.parkNanos(50_000);
            }
            assertThat(child.waitFor(random.nextInt(inReplay ? 2_000 : 300_000), TimeUnit.MICROSECONDS))
                    .as("ended by itself")
                    .isFalse();
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("output")).isEmptyFile();
        for (int slot = 0; slot < THREADS; slot++) {
            acknowledged.put(run + "/" + slot, counts.getLong(slot * Long.BYTES));
        }
        ByteBuffer after = map(path);
        note("kills with events pending", after.getLong(HEAD) < after.getLong(TAIL));
        note("kills in mid-replay", inReplay && after.getLong(HEAD) < oldTail);
        note("kills in mid-write", after.getLong(PARTIAL_WRITE_HEAD) == after.getLong(HEAD));
        note("kills in mid-roll", Stream.of(folder.toFile().list()).anyMatch(name -> name.contains(".rolled")));
    }

    /** By its path, as a start puts a copy in the place of a journal that was not closed. */
    private static long headOf(Path journal) {
        try (RandomAccessFile file = new RandomAccessFile(journal.toFile(), "r")) {
            file.seek(HEAD);
            return Long.reverseBytes(file.readLong());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void note(String what, boolean happened) {
        if (happened) {
            seen.merge(what, 1L, Long::sum);
        }
    }
}
