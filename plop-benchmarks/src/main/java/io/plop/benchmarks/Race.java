package io.plop.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the race, and prints its table after each round. */
public final class Race {
    private static final String DISABLED = "disabled";
    private static final String SHOP = "shop";

    private Race() {}

    /** Takes the number of rounds, and the names of cases or of groups, with commas between them. */
    public static void main(String[] args) throws IOException, RunnerException {
        List<String> known = new ArrayList<>(Cases.GROUPS.keySet());
        Cases.all().forEach(each -> known.add(each.id()));
        known.addAll(List.of(DISABLED, SHOP));
        if (args.length != 2 || !args[0].matches("[1-9]\\d?") || !known.containsAll(List.of(args[1].split(",")))) {
            throw new IllegalArgumentException(
                    "Give 1 to 99 rounds, and names with commas between them, among " + known);
        }
        List<String> names = List.of(args[1].split(","));
        List<Case> cases = names.stream()
                .flatMap(name -> Stream.concat(
                        Cases.GROUPS.getOrDefault(name, List.of()).stream(),
                        Cases.all().filter(each -> each.id().equals(name))))
                .distinct()
                .toList();
        Results results = new Results();
        for (int round = 1; round <= Integer.parseInt(args[0]); round++) {
            results.startRound(round);
            measure(cases, results);
            if (names.contains(DISABLED)) {
                DisabledCall.measure(results);
            }
            if (names.contains(SHOP)) {
                ShopRace.measure(results);
            }
            System.out.println("\nAfter round " + round + " of " + args[0] + ":\n\n" + results.table());
        }
    }

    private static void measure(List<Case> cases, Results results) throws IOException {
        try (Turns turns = new Turns()) {
            for (int i = 0; i < cases.size(); i++) {
                long start = System.nanoTime();
                turns.measure(cases.get(i), cases.subList(i + 1, cases.size()), results);
                System.out.println(cases.get(i).id() + " took " + (System.nanoTime() - start) / 1_000_000_000 + " s");
            }
        }
    }
}
