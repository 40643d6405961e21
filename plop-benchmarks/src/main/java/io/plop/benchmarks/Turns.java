package io.plop.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Runs a round of cases. The JVMs of a case are all alive and take short turns, in an order that rotates: the cost of a
 * write drifts over seconds by more than the libraries differ, so running them one after another would measure the drift.
 */
final class Turns implements Closeable {
    private static final int TIMED = Integer.getInteger("turns", 12);
    private static final boolean PLOP_ALONE = Boolean.getBoolean("alone");

    private final Map<Entry, Runner> running = new HashMap<>();

    /** A JVM stays for as long as one of the later cases has its entry. */
    void measure(Case which, List<Case> later, Results results) throws IOException {
        List<Runner> runners = new ArrayList<>();
        for (Entry entry : PLOP_ALONE ? which.entries().subList(0, 1) : which.entries()) {
            if (!running.containsKey(entry)) {
                running.put(entry, new Runner(which, entry));
            }
            runners.add(running.get(entry));
        }
        warmUp(which, runners);
        for (int lap = 0; lap < TIMED; lap++) {
            for (int i = 0; i < runners.size(); i++) {
                Runner runner = runners.get((lap + i) % runners.size());
                runner.recyclePages();
                Runner.Turn turn = runner.turn(which);
                results.add(which.title(), runner.entry.label(), turn.nanos());
                results.addBytes(which.title(), runner.entry.label(), turn.bytes());
            }
        }
        List<Runner> done = runners.stream()
                .filter(runner ->
                        later.stream().noneMatch(each -> each.entries().contains(runner.entry)))
                .toList();
        for (Runner runner : done) {
            runner.lane.stop();
        }
        check(which.load(), runners);
        for (Runner runner : done) {
            runner.lane.close();
            running.remove(runner.entry);
        }
    }

    /** Nothing is timed yet, so all warm up at once. */
    private static void warmUp(Case which, List<Runner> runners) {
        CompletableFuture.allOf(runners.stream()
                        .map(runner -> CompletableFuture.runAsync(
                                () -> {
                                    try {
                                        runner.warmUp(which);
                                    } catch (IOException failure) {
                                        throw new UncheckedIOException(failure);
                                    }
                                },
                                task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }

    /** All lines must be there. One thread's last lines are known, and must have the same words for each entry. */
    private static void check(Load load, List<Runner> runners) throws IOException {
        List<String> first = runners.get(0).check(load);
        for (Runner runner : runners.subList(1, runners.size())) {
            List<String> words = runner.check(load);
            if (load.threads() == 1 && !words.equals(first)) {
                throw new IOException(
                        "The run is void: " + runner.entry.label() + " wrote\n" + words + "\nand not\n" + first);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Runner runner : running.values()) {
            runner.lane.close();
        }
    }
}
