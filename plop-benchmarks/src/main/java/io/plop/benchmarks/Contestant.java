package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.slf4j.LoggerFactory;
import org.springframework.core.task.VirtualThreadTaskExecutor;

/** One entry's JVM. For each line on standard input it takes a turn, and reports that on standard error. */
public final class Contestant {
    private static final long PATIENCE_NANOS = 60_000_000_000L;
    private static final int TAIL = 256;

    private final Heat.Entry entry;
    private final Path file;
    private final Flushable buffers;
    private final List<Workload> workloads = new ArrayList<>();
    private final Phaser phases;
    private final com.sun.management.ThreadMXBean threads =
            ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
    private int turns;

    private Contestant(Heat.Entry entry, Path file, String floorLine) throws IOException {
        this.entry = entry;
        this.file = file;
        this.buffers = entry.library().start(entry.mode(), entry.format(), file);
        this.phases = new Phaser(entry.load().threads() + 1);
        for (int i = 1; i <= entry.load().threads(); i++) {
            Workload workload = new Workload(entry.load());
            workloads.add(workload);
            Runnable calls = entry.library() == Library.FLOOR ? bareWrites(floorLine) : workload::run;
            Thread worker = threadFactory().newThread(() -> work(workload, calls));
            worker.setName("worker-" + i);
            worker.setDaemon(true);
            worker.start();
        }
    }

    /** Takes the heat's id, the entry's index in it, the log file, and the line that a bare write writes. */
    public static void main(String[] args) throws IOException {
        Heat heat = Heat.byId(args[0]);
        Contestant contestant =
                new Contestant(heat.entries().get(Integer.parseInt(args[1])), Path.of(args[2]), args[3]);
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (int turn = 0; commands.readLine() != null; turn++) {
            if (turn == 2) {
                // Long-lived objects get packed together, as in any application. A runner that makes no garbage would
                // wait for ever.
                System.gc();
            }
            System.err.println(Lane.ANSWER + contestant.turn());
        }
        System.exit(0);
    }

    private static ThreadFactory threadFactory() {
        return Boolean.getBoolean("virtual") ? new VirtualThreadTaskExecutor().getVirtualThreadFactory() : Thread::new;
    }

    private Runnable bareWrites(String line) throws IOException {
        FileOutputStream out = new FileOutputStream(file.toFile(), true);
        byte[] bytes = (line + "\n").getBytes(UTF_8);
        int count = entry.load().events() / entry.load().threads();
        return () -> {
            try {
                for (int i = 0; i < count; i++) {
                    out.write(bytes);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
    }

    private void work(Workload workload, Runnable calls) {
        // It waits for the turn, gets ready, waits for the start, and runs.
        while (phases.arriveAndAwaitAdvance() >= 0) {
            workload.prepare();
            phases.arriveAndAwaitAdvance();
            phases.arriveAndAwaitAdvance();
            calls.run();
            phases.arriveAndAwaitAdvance();
        }
    }

    /** Nanoseconds and bytes for each event, and the 99th and 99.9th percentiles of a call. */
    private String turn() throws IOException {
        phases.arriveAndAwaitAdvance();
        phases.arriveAndAwaitAdvance();
        long allocated = allocatedBytes();
        long start = System.nanoTime();
        phases.arriveAndAwaitAdvance();
        phases.arriveAndAwaitAdvance();
        awaitLastLine(start + PATIENCE_NANOS);
        double nanos = System.nanoTime() - start;
        double events = entry.load().events();
        double bytes = allocatedBytes() - allocated;
        Workload first = workloads.get(0);
        return nanos / events + " " + bytes / events + " " + first.latency(0.99) + " " + first.latency(0.999);
    }

    private void awaitLastLine(long deadline) throws IOException {
        if (entry.mode() == Mode.DIRECT || entry.mode() == Mode.MAPPED) {
            return;
        }
        String last = "End of turn " + ++turns + ".";
        LoggerFactory.getLogger(Load.LOGGER).info(last);
        byte[] tail = new byte[TAIL];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            while (System.nanoTime() - deadline < 0) {
                buffers.flush();
                in.seek(Math.max(0, in.length() - TAIL));
                if (in.read(tail) > 0 && new String(tail, UTF_8).contains(last)) {
                    return;
                }
                LockSupport.parkNanos(200_000);
            }
        }
        throw new IOException("The last line never arrived");
    }

    /** By every thread but this one, which only keeps the time. */
    private long allocatedBytes() {
        return LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                        .sum()
                - threads.getCurrentThreadAllocatedBytes();
    }
}
