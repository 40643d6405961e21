package io.plop.internal.delivery.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plop.internal.delivery.faults.FaultyCollector.Mood;
import io.plop.internal.delivery.faults.Ledger.Loss;
import io.plop.internal.delivery.faults.Ledger.Target;
import io.plop.internal.support.status.Polling;
import io.plop.testing.ChildJvm;
import io.plop.testing.Sequences;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills an application again and again, amid full disks, rolls, reloads and a collector's faults. Each event must be
 * delivered, to the file exactly once, or be counted, and none may be dropped while its destination works. {@code -Dseed}
 * chooses the faults, and {@code -Dkills} the length of the long run.
 */
class MixedFaultsTest {
    private static final String PRLIMIT = "/usr/bin/prlimit";

    private final Random random = new Random(Long.getLong("seed", 1));
    private final Map<String, Long> totals = new TreeMap<>();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path base;

    /** The faults of one life. */
    private record Life(Mood mood, boolean fullDisk, boolean reloads) {}

    @Test
    @Tag("slow")
    void briefly() throws Exception {
        run(Ledger.LIVES);
    }

    @Test
    @Tag("slow")
    void atLength() throws Exception {
        run(Integer.getInteger("kills", 100));
    }

    private void run(int kills) throws Exception {
        assumeTrue(Files.isExecutable(Path.of(PRLIMIT)));
        for (int done = 0; done < kills; done += Ledger.LIVES) {
            Path folder = Files.createDirectory(base.resolve("from-" + done));
            try (FaultyCollector collector = new FaultyCollector(random.nextLong())) {
                new Deployment(folder, collector).run(Math.min(Ledger.LIVES, kills - done));
            }
            for (File file : folder.toFile().listFiles()) {
                Files.delete(file.toPath());
            }
        }
        System.out.println(kills + " kills, and no event went missing: " + totals);
    }

    private void count(String what, long more) {
        totals.merge(what, more, Long::sum);
    }

    /** Some lives in one folder, and a last one that replays what they have left. */
    private final class Deployment {
        private final Path folder;
        private final FaultyCollector collector;
        private final Ledger ledger;
        private final String archive = random.nextBoolean() ? "app.%i.log" : "app.%i.log.gz";
        private final List<Life> lives = new ArrayList<>();

        Deployment(Path folder, FaultyCollector collector) throws IOException {
            this.folder = folder;
            this.collector = collector;
            this.ledger = new Ledger(folder);
        }

        void run(int kills) throws Exception {
            while (lives.size() < kills) {
                Mood mood = Mood.values()[random.nextInt(Mood.values().length)];
                liveAndDie(new Life(mood, random.nextInt(4) == 0, random.nextInt(3) == 0));
            }
            collector.begin(Mood.WELL);
            ChildJvm last = ChildJvm.run(folder, command());
            assertThat(last.exitCode()).as(last.err()).isZero();
            assertThat(last.err()).doesNotContain("could not deliver", "damaged");
            assertThat(collector.damaged()).isEmpty();
            assertThat(ledger.hasUncountedLoss()).as("a loss is not counted").isFalse();
            count("reloads", ledger.reloads());
            count("rolls", folder.toFile().list((in, name) -> name.matches("app\\.\\d+\\.log.*")).length);
            check(readFiles());
        }

        private List<String> command(String... more) {
            List<String> options = new ArrayList<>(
                    List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx128m"));
            options.addAll(List.of("-Durl=" + collector.url(), "-Darchive=" + archive, "-Dseed=" + random.nextLong()));
            options.addAll(List.of(more));
            return ChildJvm.command(folder, Victim.class, options.toArray(String[]::new));
        }

        private void liveAndDie(Life life) throws Exception {
            int writer = lives.size() * Ledger.THREADS;
            int reloadsBefore = ledger.reloads();
            collector.begin(life.mood());
            Process child = new ProcessBuilder(command("-Dlife=" + lives.size(), "-Dreloads=" + life.reloads()))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("output-" + lives.size()).toFile())
                    .start();
            lives.add(life);
            try {
                await(child, () -> ledger.returned(writer) > 0 || collector.answered() > 0);
                if (life.fullDisk()) {
                    limitFiles(child, Integer.toString(1 + random.nextInt(40_000)));
                }
                int requests = random.nextInt(life.mood() == Mood.FLAPPING ? 5 : 8);
                await(child, () -> collector.answered() >= requests || ledger.returned(writer) == Ledger.MOST_EVENTS);
                await(child, () -> !life.reloads() || ledger.reloads() > reloadsBefore);
                if (life.fullDisk() && random.nextBoolean()) {
                    limitFiles(child, "unlimited");
                }
                assertThat(child.waitFor(random.nextInt(100_000), TimeUnit.MICROSECONDS))
                        .as("ended by itself in %s", folder)
                        .isFalse();
            } finally {
                child.destroyForcibly().waitFor();
            }
            count("kills on a full disk", life.fullDisk() ? 1 : 0);
            count("kills with the collector " + life.mood(), 1);
        }

        private void await(Process child, BooleanSupplier reached) {
            long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
            assertThat(Polling.until(() -> reached.getAsBoolean() || !child.isAlive(), deadline))
                    .as("%s goes on in %s", lives, folder)
                    .isTrue();
        }

        /** At that size the system cuts a write short, and fails the next, as a full disk does. */
        private void limitFiles(Process child, String bytes) throws Exception {
            new ProcessBuilder(PRLIMIT, "--fsize=" + bytes + ":", "--pid", Long.toString(child.pid()))
                    .start()
                    .waitFor();
        }

        /** Fails unless each line is whole, and later than its writer's line before. */
        private BitSet readFiles() throws IOException {
            BitSet found = new BitSet();
            int[] next = new int[Ledger.WRITERS];
            Sequences.forEachLine(folder, line -> {
                if (line.matches("Plop dropped \\d+ events? here: the queue was full")) {
                    return;
                }
                String[] words = line.split(" ", 3);
                boolean whole = line.matches("\\d{1,2} \\d{1,5} .*")
                        && line.equals(Victim.line(Integer.parseInt(words[0]), Integer.parseInt(words[1])));
                if (!whole || Integer.parseInt(words[1]) < next[Integer.parseInt(words[0])]) {
                    throw new AssertionError(
                            "%.80s is torn, repeated or late, after %s in %s".formatted(line, lives, folder));
                }
                int writer = Integer.parseInt(words[0]);
                next[writer] = Integer.parseInt(words[1]) + 1;
                found.set(writer * Ledger.MOST_EVENTS + next[writer] - 1);
            });
            return found;
        }

        /** The one call that each thread was inside at the kill may have had any fate. */
        private void check(BitSet inFiles) {
            for (int writer = 0; writer < lives.size() * Ledger.THREADS; writer++) {
                Life life = lives.get(writer / Ledger.THREADS);
                count("events", ledger.returned(writer));
                for (int number = 0; number < ledger.returned(writer); number++) {
                    boolean inFile = inFiles.get(writer * Ledger.MOST_EVENTS + number);
                    check(Target.FILE, writer, number, inFile, life.fullDisk());
                    // A full disk has no room for a large event beside the journal.
                    boolean mayDrop = life.mood() == Mood.FLAPPING
                            || (life.fullDisk() && Victim.line(writer, number).length() > 1000);
                    check(Target.COLLECTOR, writer, number, collector.has(writer, number), mayDrop);
                }
            }
        }

        private void check(Target target, int writer, int number, boolean arrived, boolean mayDrop) {
            boolean dropped = ledger.has(Loss.DROPPED, target, writer, number);
            boolean failed = ledger.has(Loss.FAILED, target, writer, number);
            String fate = (arrived ? "delivered" : "") + (dropped ? "dropped" : "") + (failed ? "refused" : "");
            boolean right = switch (fate) {
                case "delivered" -> true;
                case "dropped" -> mayDrop;
                case "refused" -> target == Target.COLLECTOR && FaultyCollector.isInvalid(number);
                default -> false;
            };
            if (!right) {
                throw new AssertionError("%s has [%s] event %d of writer %d, in life %d of %s in %s"
                        .formatted(target, fate, number, writer, writer / Ledger.THREADS, lives, folder));
            }
            count(target + " " + fate, 1);
        }
    }
}
