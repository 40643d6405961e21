package io.plop.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The samples of each runner in each case, in the order in which they first came. */
final class Results {
    private final Map<Case, Map<String, Row>> cases = new LinkedHashMap<>();

    /** In every case, less is better. */
    record Case(String title, String unit) {}

    /** {@code bytes} is empty where allocation is not measured. */
    record Row(String label, Library library, List<Double> samples, List<Double> bytes) {
        double median() {
            return quantile(samples, 0.5);
        }
    }

    Row row(Case which, String label, Library library) {
        return cases.computeIfAbsent(which, each -> new LinkedHashMap<>())
                .computeIfAbsent(label, each -> new Row(label, library, new ArrayList<>(), new ArrayList<>()));
    }

    Map<Case, List<Row>> byCase() {
        Map<Case, List<Row>> rows = new LinkedHashMap<>();
        cases.forEach((which, byLabel) -> rows.put(which, List.copyOf(byLabel.values())));
        return rows;
    }

    String table() {
        StringBuilder table = new StringBuilder(
                "| Case | Runner | Median | Middle half | Against Plop | Bytes |\n|---|---|--:|--:|--:|--:|\n");
        byCase().forEach((which, rows) -> {
            double plop = rows.stream()
                    .filter(row -> row.library() == Library.PLOP)
                    .findFirst()
                    .orElseThrow()
                    .median();
            for (Row row : rows) {
                table.append(String.format(
                        Locale.ROOT,
                        "| %s | %s | %s | %s to %s | %.2f | %s |%n",
                        row.equals(rows.get(0)) ? which.title() + " (" + which.unit() + ")" : "",
                        row.label(),
                        number(row.median()),
                        number(quantile(row.samples(), 0.25)),
                        number(quantile(row.samples(), 0.75)),
                        row.median() / plop,
                        row.bytes().isEmpty()
                                ? ""
                                : String.format(Locale.ROOT, "%,.0f", Math.max(0, quantile(row.bytes(), 0.5)))));
            }
        });
        return table.toString();
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : "%,.0f", value);
    }

    private static double quantile(List<Double> values, double quantile) {
        List<Double> sorted = values.stream().sorted().toList();
        double at = quantile * (sorted.size() - 1);
        return (sorted.get((int) Math.floor(at)) + sorted.get((int) Math.ceil(at))) / 2;
    }
}
