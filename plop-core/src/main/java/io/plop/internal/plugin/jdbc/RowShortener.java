package io.plop.internal.plugin.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds by trial which values of a row are too long, and cuts those alone. That is for a limit in bytes, and for a
 * statement whose columns cannot be asked for their sizes. Databases do not say which value it was in any common way.
 */
final class RowShortener {
    private final List<Column> columns;
    private final Insert.Row whole;
    private final Trial trial;

    /** An insert that is rolled back. */
    interface Trial {
        boolean takes(Insert.Row row) throws SQLException;
    }

    RowShortener(List<Column> columns, Insert.Row whole, Trial trial) {
        this.columns = columns;
        this.whole = whole;
        this.trial = trial;
    }

    /** Empty if no cut helps. */
    Optional<Insert.Row> shorten() throws SQLException {
        List<Integer> longestFirst = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).canCut(whole.values().get(i)))
                .boxed()
                .sorted(Comparator.comparingInt(i -> -value(i).length()))
                .toList();
        // Each alone comes first, as another value, such as an enum's, may be wrong once it is cut.
        List<List<Integer>> guesses = new ArrayList<>();
        longestFirst.forEach(i -> guesses.add(List.of(i)));
        IntStream.rangeClosed(2, longestFirst.size()).forEach(count -> guesses.add(longestFirst.subList(0, count)));
        for (List<Integer> guess : guesses) {
            Insert.Row row = whole;
            for (int i : guess) {
                row = cut(row, i, 1);
            }
            if (trial.takes(row)) {
                for (int i : guess) {
                    row = lengthen(row, i);
                }
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }

    /** The row with as much of that value as fits. */
    private Insert.Row lengthen(Insert.Row row, int index) throws SQLException {
        int fits = 1;
        int tooLong = value(index).length();
        if (trial.takes(cut(row, index, tooLong))) {
            return cut(row, index, tooLong);
        }
        while (tooLong - fits > 1) {
            int middle = (fits + tooLong) >>> 1;
            if (trial.takes(cut(row, index, middle))) {
                fits = middle;
            } else {
                tooLong = middle;
            }
        }
        if (isSizeOfColumn(row, index, fits)) {
            columns.get(index).setSize(fits);
        }
        return cut(row, index, fits);
    }

    /** Later rows are cut to it untried, so it must hold for other text, and whatever the other values are. */
    private boolean isSizeOfColumn(Insert.Row row, int index, int size) throws SQLException {
        Insert.Row least = row;
        for (int i = 0; i < columns.size(); i++) {
            least = columns.get(i).canCut(whole.values().get(i)) ? cut(least, i, 1) : least;
        }
        return trial.takes(least.with(index, "x".repeat(size)))
                && !trial.takes(least.with(index, "x".repeat(size + 1)));
    }

    private Insert.Row cut(Insert.Row row, int index, int most) {
        return row.with(index, Column.cut(value(index), most));
    }

    private String value(int index) {
        return Objects.requireNonNull(whole.values().get(index));
    }
}
