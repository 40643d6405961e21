package io.plop.internal.plugin.jdbc;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The user's {@code insert-sql}, read just far enough to tell where its parameters go. */
final class OwnStatement {
    private static final Pattern INSERT =
            Pattern.compile("(?is)INSERT\\s+(?:\\w+\\s+){0,2}?INTO\\s+([^(]+?)\\s*\\(([^()]*)\\)\\s*VALUES\\s*\\(");

    private final String sql;

    /** The same text with each string literal blanked out. */
    private final String code;

    private final Map<Integer, String> columns = new LinkedHashMap<>();
    private String table = "";

    OwnStatement(String sql) {
        this.sql = sql;
        this.code = Pattern.compile("'[^']*'")
                .matcher(sql)
                .replaceAll(literal -> "_".repeat(literal.group().length()));
        Matcher insert = INSERT.matcher(code);
        if (insert.lookingAt()) {
            table = insert.group(1);
            readValues(insert.end(), insert.group(2).split(",", -1));
        }
    }

    private void readValues(int first, String[] names) {
        int depth = 0;
        int value = 0;
        for (int start = first, at = first; at < code.length() && depth >= 0 && value < names.length; at++) {
            char c = code.charAt(at);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth < 0 || (depth == 0 && c == ',')) {
                if (code.substring(start, at).strip().equals("?")) {
                    columns.put(parametersBefore(start), names[value].strip());
                }
                value++;
                start = at + 1;
            }
        }
    }

    private int parametersBefore(int end) {
        return (int) code.chars().limit(end).filter(c -> c == '?').count();
    }

    int parameters() {
        return parametersBefore(code.length());
    }

    String sql() {
        return sql;
    }

    /** The statement with each parameter as its column wants it. */
    String sql(List<Column> parameters) {
        StringBuilder out = new StringBuilder();
        Iterator<Column> next = parameters.iterator();
        for (int at = 0; at < sql.length(); at++) {
            out.append(code.charAt(at) == '?' ? next.next().placeholder() : sql.substring(at, at + 1));
        }
        return out.toString();
    }

    String table() {
        return table;
    }

    /** By the parameter's index from 0, for those that are a column's whole value in a plain insert. */
    Map<Integer, String> columns() {
        return columns;
    }
}
