package io.plop.benchmarks;

import java.util.List;
import java.util.Locale;

/** The medians as an SVG image: a panel of bars for each case, in two columns. It needs no fonts to be made. */
final class Chart {
    private static final int COLUMN = 440;
    private static final int LABEL = 140;
    private static final int LONGEST_BAR = 220;
    private static final int LINE = 18;

    private Chart() {}

    static String of(Results results) {
        StringBuilder panels = new StringBuilder();
        int[] heights = {LINE, LINE};
        results.byCase().forEach((which, rows) -> {
            if (rows.stream().anyMatch(row -> row.library() != Library.PLOP)) {
                int column = heights[1] < heights[0] ? 1 : 0;
                panels.append(format(
                        "<g transform='translate(%d %d)'>\n%s</g>\n",
                        LINE + column * COLUMN, heights[column], panel(which, rows)));
                heights[column] += (rows.size() + 2) * LINE;
            }
        });
        return format("""
                <svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>
                <title>Plop against its peers; shorter is better</title>
                <rect width='100%%' height='100%%' fill='white'/>
                %s</svg>
                """, 2 * COLUMN, Math.max(heights[0], heights[1]), panels);
    }

    private static String panel(Results.Case which, List<Results.Row> rows) {
        double longest = rows.stream().mapToDouble(Results.Row::median).max().orElseThrow();
        StringBuilder panel = new StringBuilder(
                format("<text y='8' font-weight='bold'>%s (%s)</text>\n", which.title(), which.unit()));
        int y = 0;
        for (Results.Row row : rows) {
            y += LINE;
            long width = Math.max(1, Math.round(LONGEST_BAR * row.median() / longest));
            String color = switch (row.library()) {
                case PLOP -> "#1f6feb";
                case PLOP_WITH_LOGBACK -> "#80aef5";
                case FLOOR -> "#d8dee4";
                default -> "#8c959f";
            };
            panel.append(format(
                    "<text y='%d'>%s</text><rect x='%d' y='%d' width='%d' height='12' fill='%s'/><text x='%d' y='%d'>%s</text>\n",
                    y + 10,
                    row.label(),
                    LABEL,
                    y,
                    width,
                    color,
                    LABEL + width + 6,
                    y + 10,
                    Results.number(row.median())));
        }
        return panel.toString();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
