package io.plop.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks in rounds, in an order that rotates, and prints a table. The cost of a write drifts by more than
 * the libraries differ, so running all of one library's JVMs before the next one's would measure the drift.
 */
public final class Race {

    private Race() {}

    private record Entry(String benchmark, @Nullable Library library, List<Double> nanos, List<Double> bytes) {
        Entry(String benchmark, @Nullable Library library) {
            this(benchmark, library, new ArrayList<>(), new ArrayList<>());
        }
    }

    /** Takes the number of rounds. */
    public static void main(String[] args) throws RunnerException {
        int rounds = Integer.parseInt(args[0]);
        List<Entry> entries = new ArrayList<>(List.of(new Entry("bareWrite", null)));
        Stream.of(Library.values()).forEach(library -> entries.add(new Entry("fileLine", library)));
        Stream.of(Library.values())
                .filter(library -> !library.queues())
                .forEach(library -> entries.add(new Entry("disabledCall", library)));
        List<Entry> order = new ArrayList<>(entries);
        for (int round = 1; round <= rounds; round++) {
            System.out.println("Round " + round + " of " + rounds);
            for (Entry entry : order) {
                measure(entry);
            }
            Collections.rotate(order, 1);
        }
        System.out.println("| Case | Library | Median ns | Least to most | Bytes allocated |\n|---|---|--:|--:|--:|");
        for (Entry entry : entries) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.1f | %.1f to %.1f | %.0f |%n",
                    entry.benchmark(),
                    Objects.toString(entry.library(), ""),
                    median(entry.nanos()),
                    Collections.min(entry.nanos()),
                    Collections.max(entry.nanos()),
                    median(entry.bytes()));
        }
    }

    private static void measure(Entry entry) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(entry.benchmark())
                .forks(1)
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(500))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        if (entry.library() != null) {
            options.param("library", entry.library().name());
        }
        RunResult result = new Runner(options.build()).runSingle();
        entry.nanos().add(result.getPrimaryResult().getScore());
        entry.bytes()
                .add(Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
