package io.plop.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the race, prints its table and draws its chart. */
public final class Race {
    private static final String DISABLED = "disabled";
    private static final String SHOP = "shop";
    private static final String READING = "reading";

    private Race() {}

    /** Takes the number of rounds, the cases (with commas between them, or {@code all}), and the chart's path. */
    public static void main(String[] args) throws IOException, RunnerException {
        List<String> known = new ArrayList<>(List.of(DISABLED));
        Heat.ALL.forEach(heat -> known.add(heat.id()));
        known.add(SHOP);
        known.add(READING);
        List<String> chosen = args[1].equals("all") ? known : List.of(args[1].split(","));
        if (!known.containsAll(chosen) || !args[0].matches("[1-9]\\d?")) {
            throw new IllegalArgumentException("Give 1 to 99 rounds, and cases among " + known);
        }
        Results results = new Results();
        for (int round = 1; round <= Integer.parseInt(args[0]); round++) {
            for (String id : chosen) {
                System.out.println("Round " + round + " of " + args[0] + ": " + id);
                switch (id) {
                    case DISABLED -> DisabledCall.measure(results);
                    case SHOP -> ShopRace.measure(results);
                    case READING -> FileReading.measure(results);
                    default -> Turns.measure(Heat.byId(id), results);
                }
            }
        }
        System.out.println("\n" + results.table());
        if (chosen.equals(known)) {
            Files.writeString(Path.of(args[2]), Chart.of(results));
        }
    }
}
