package io.plop.internal.plugin.jdbc;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.remote.Fragments;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.settings.ComponentOptions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the options say of the table or statement, and the pattern for each parameter. */
final class Table {
    private static final String NAME = "(?:[\\p{L}_][\\p{L}\\d_$]*|\"[^\"]+\"|`[^`]+`)";
    private static final Pattern MESSAGE = Pattern.compile("%[-.\\d]*(?:m|msg|message)\\b");
    private static final Pattern TRACE = Pattern.compile("%[-.\\d]*\\w?(?:ex|Ex|exception|Exception|throwable)\\b");
    private static final Pattern DATE_ALONE = Pattern.compile("%(?:d|date)(?:\\{[^}]*})?");

    /** log4php's table. */
    private static final List<String> USUAL_COLUMNS =
            List.of("timestamp", "logger", "level", "message", "thread", "file", "line");

    private static final List<String> USUAL_PATTERNS =
            List.of("%date", "%logger", "%level", "%message", "%thread", "%file", "%line");

    private final String name;
    private final @Nullable OwnStatement own;
    private final boolean creates;
    private final List<Column.Source> sources = new ArrayList<>();
    private final Map<String, String> patterns = new LinkedHashMap<>();
    private final Map<String, Layout> layouts = new LinkedHashMap<>();

    Table(RemoteOptions setup) {
        ComponentOptions options = setup.options();
        name = options.get("table", String.class, "log4php_log").strip();
        if (!name.matches(NAME + "(?:\\." + NAME + "){0,2}")) {
            options.reject("table", "is not the name of a table");
        }
        String ownSql = options.get("insert-sql", String.class, "")
                .replace("__TABLE__", name)
                .strip();
        own = ownSql.isEmpty() ? null : new OwnStatement(ownSql);
        creates = options.get("create-table", Boolean.class, false);
        if (creates && own != null) {
            options.reject("create-table", "cannot know the columns of insert-sql; name them under 'columns'");
        }
        String key = readPatterns(options);
        ZoneId zone = setup.zone();
        patterns.forEach((column, pattern) -> sources.add(
                new Column.Source(column, DATE_ALONE.matcher(pattern).matches(), zone)));
        Fragments fragments = Fragments.inChosenDialect(setup, zone);
        patterns.forEach((column, pattern) -> layouts.put(column, fragments.of(key, pattern)));
        // As in every layout an exception is printed: with the message, unless it has a column.
        if (layouts.values().stream().noneMatch(Fragments::printsThrowable)) {
            patterns.entrySet().stream()
                    .filter(column -> MESSAGE.matcher(column.getValue()).find())
                    .findFirst()
                    .ifPresent(column -> layouts.put(column.getKey(), fragments.withTrace(column.getValue())));
        }
    }

    /** Returns the option that they came from. */
    private String readPatterns(Options options) {
        patterns.putAll(options.map("columns"));
        List<String> listed = options.list("insert-pattern", String.class);
        if (!patterns.isEmpty()) {
            if (!listed.isEmpty() || own != null) {
                options.reject("columns", "cannot be combined with insert-sql or insert-pattern");
            }
            patterns.keySet().stream()
                    .filter(column -> !column.matches(NAME))
                    .forEach(column -> options.reject("columns", "'" + column + "' is not the name of a column"));
            return "columns";
        }
        List<String> values = listed.isEmpty() ? USUAL_PATTERNS : listed;
        int parameters = own == null ? USUAL_COLUMNS.size() : own.parameters();
        if (parameters != values.size()) {
            options.reject(
                    "insert-pattern",
                    "has " + values.size() + " patterns, but the statement has " + parameters + " parameters");
        }
        for (int i = 0; i < Math.min(parameters, values.size()); i++) {
            patterns.put(own == null ? USUAL_COLUMNS.get(i) : Integer.toString(i + 1), values.get(i));
        }
        return "insert-pattern";
    }

    /** By column, or by the parameter's number for a statement of the user's. */
    Map<String, Layout> layouts() {
        return layouts;
    }

    List<Column.Source> sources() {
        return sources;
    }

    /** Whether it prints a message or a stack trace. */
    boolean isLong(Column.Source source) {
        String pattern = patterns.getOrDefault(source.part(), "");
        return MESSAGE.matcher(pattern).find() || TRACE.matcher(pattern).find();
    }

    /** Its catalog and schema, if they are given, and its own name. */
    List<String> nameParts() {
        return Pattern.compile(NAME)
                .matcher(name)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    boolean isToBeCreated() {
        return creates;
    }

    @Nullable
    OwnStatement ownStatement() {
        return own;
    }
}
