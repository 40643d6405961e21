package io.plop.internal.delivery.faults;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.Event;
import io.plop.Level;
import io.plop.Logger;
import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.delivery.faults.Ledger.Loss;
import io.plop.internal.delivery.faults.Ledger.Target;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.testing.Sequences;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One life of an application that floods a rolling file and a collector. Without {@code -Dlife} it only replays. */
final class Victim {
    private static final int LONGEST_PADDING = 70_000;

    private final Ledger ledger = new Ledger(Path.of(""));
    private final Random random = new Random(Long.getLong("seed", 0));
    private final Appender fileLosses = new Losses(Target.FILE);
    private final Appender collectorLosses = new Losses(Target.COLLECTOR);

    /** As a fallback it hears of each event that an appender gives up. The appender's counters die with the process. */
    private final class Losses implements Appender {
        private final Target target;
        private long heard;

        Losses(Target target) {
            this.target = target;
        }

        @Override
        public synchronized void append(Event event) {
            String[] words = event.message().split(" ", 3);
            Loss loss = Thread.currentThread().getName().startsWith("plop-drain") ? Loss.FAILED : Loss.DROPPED;
            AppenderCounters counters = Bootstrap.engine().status().counters(target.name());
            if (++heard > counters.dropped() + counters.failed()) {
                ledger.noteUncountedLoss();
            }
            ledger.note(loss, target, Integer.parseInt(words[0]), Integer.parseInt(words[1]));
        }
    }

    private Victim() throws IOException {}

    static String line(int writer, int number) {
        return Sequences.line(Integer.toString(writer), number, LONGEST_PADDING);
    }

    public static void main(String[] args) throws IOException {
        Victim victim = new Victim();
        victim.configure();
        Integer life = Integer.getInteger("life");
        for (int thread = 0; life != null && thread < Ledger.THREADS; thread++) {
            int writer = life * Ledger.THREADS + thread;
            new Thread(() -> victim.flood(writer)).start();
        }
        if (life == null) {
            Plop.flush();
            return;
        }
        // It waits for its kill, but ends by itself if the test has died.
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(victim.random.nextInt(40_000_000));
            if (Boolean.getBoolean("reloads")) {
                victim.reload();
            }
        }
        Runtime.getRuntime().halt(1);
    }

    private void flood(int writer) {
        Logger log = Plop.getLogger("shop");
        for (int number = 0; number < Ledger.MOST_EVENTS; number++) {
            log.log(number % 20 == 0 ? Level.WARN : Level.INFO, line(writer, number));
            ledger.setReturned(writer, number + 1);
        }
    }

    private void reload() {
        try {
            configure();
        } catch (ConfigurationException diskIsFull) {
            // The configuration before it goes on.
        }
        ledger.addReload();
    }

    /** The waits are long, so that a busy machine is not taken for a destination that is stuck. */
    private void configure() {
        Plop.configure(config -> config.appender(
                        Target.FILE.name(),
                        "rolling-file",
                        it -> it.set("file", "app.log")
                                .set("archive", System.getProperty("archive"))
                                .set("max-file-size", oneOf("30KB", "200KB"))
                                .set("max-backups", 1_000_000)
                                .set("delivery", "journaled")
                                .set("queue.size", oneOf("16KB", "256KB"))
                                .set("queue.max-wait", "1m")
                                .set("fallback", "file-losses")
                                .pattern("%m%n"))
                .appender(
                        Target.COLLECTOR.name(),
                        "elasticsearch",
                        it -> it.set("url", System.getProperty("url"))
                                .set("index", "logs")
                                .set("compression", "none")
                                .set("layout.type", "ecs")
                                .set("layout.include", "message")
                                .set("batch-size", oneOf("32KB", "256KB"))
                                .set("delivery", "journaled")
                                .set("journal", "collector.journal")
                                .set("queue.size", oneOf("128KB", "1MB"))
                                .set("queue.max-wait", "1m")
                                .set("queue.drain-timeout", "1m")
                                .set("fallback", "collector-losses"))
                .appender("file-losses", fileLosses, it -> {})
                .appender("collector-losses", collectorLosses, it -> {}));
    }

    private String oneOf(String... values) {
        return List.of(values).get(random.nextInt(values.length));
    }
}
