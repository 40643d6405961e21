package io.plop.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The samples of all rounds, and their table. Less is better, and the first label of a row is Plop's. */
final class Results {
    private final Map<String, Map<String, Samples>> rows = new LinkedHashMap<>();
    private int round;

    private record Samples(Map<Integer, List<Double>> byRound, List<Double> bytes) {
        double inRound(int round) {
            return median(byRound.getOrDefault(round, List.of()));
        }

        double overall() {
            return median(byRound.values().stream().map(Results::median).toList());
        }
    }

    void startRound(int number) {
        round = number;
    }

    void add(String row, String label, double time) {
        samples(row, label)
                .byRound
                .computeIfAbsent(round, each -> new ArrayList<>())
                .add(time);
    }

    void addBytes(String row, String label, double bytes) {
        samples(row, label).bytes.add(bytes);
    }

    private Samples samples(String row, String label) {
        return rows.computeIfAbsent(row, each -> new LinkedHashMap<>())
                .computeIfAbsent(label, each -> new Samples(new LinkedHashMap<>(), new ArrayList<>()));
    }

    /** In Markdown. A ratio is the fastest peer's time over Plop's, within one round. */
    String table() {
        StringBuilder table = new StringBuilder("""
                | Case | Plop | Peers | Ratio in each round | Median ratio | Plop's bytes |
                |---|--:|---|--:|--:|--:|
                """);
        rows.forEach((title, byLabel) -> table.append(row(title, byLabel)));
        return table.toString();
    }

    private static String row(String title, Map<String, Samples> byLabel) {
        Samples plop = byLabel.values().iterator().next();
        List<Map.Entry<String, Samples>> peers =
                byLabel.entrySet().stream().skip(1).toList();
        List<Double> ratios = plop.byRound.keySet().stream()
                .map(round -> peers.stream()
                                .mapToDouble(peer -> peer.getValue().inRound(round))
                                .min()
                                .orElse(Double.NaN)
                        / plop.inRound(round))
                .toList();
        List<String> cells = List.of(
                title,
                number(plop.overall()),
                peers.stream()
                        .map(peer ->
                                peer.getKey() + ": " + number(peer.getValue().overall()))
                        .collect(joining("; ")),
                ratios.stream().map(Results::number).collect(joining(", ")),
                number(median(ratios)),
                number(Math.rint(Math.max(0, median(plop.bytes)))).replace(".00", ""));
        return cells.stream().collect(joining(" | ", "| ", " |\n"));
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, value < 10 ? "%.2f" : "%,.0f", value);
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return sorted.isEmpty()
                ? Double.NaN
                : (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
