package io.plop.internal.spi.settings;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.support.secret.Passwords;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One configured value.
 *
 * @param path the segments of its key below {@code plop}; a list index is a segment of digits
 * @param value text, or a ready object from Java code
 * @param key the key as the user wrote it, for messages
 * @param origin the file and line, where known
 * @param rank which source it is from; the lowest rank wins
 * @param fromEnvironment whether it is an environment variable, whose name has lost its letter case and punctuation
 */
public record Setting(
        List<String> path,
        Object value,
        String key,
        @Nullable String origin,
        int rank,
        boolean fromEnvironment) {
    public static final int DEFAULT_RANK = Integer.MAX_VALUE;

    private static final int LONGEST_SHOWN = 120;

    /** A negative number is left as it is. */
    private static final Pattern DASHED_DEFAULT = Pattern.compile("(\\$\\{[\\w.-]++:)-(?!\\d++})");

    /** Splits {@code a.b[c.d][0]} into {@code a}, {@code b}, {@code c.d} and {@code 0}. */
    public static List<String> split(String key) {
        List<String> segments = new ArrayList<>();
        StringBuilder segment = new StringBuilder();
        int depth = 0;
        for (int i = 0; i <= key.length(); i++) {
            char c = i < key.length() ? key.charAt(i) : '.';
            // Brackets nest, as in the names of Tomcat's loggers.
            boolean separates = switch (c) {
                case '[' -> depth++ == 0;
                case ']' -> depth > 0 && --depth == 0;
                default -> c == '.' && depth == 0;
            };
            if (!separates && i < key.length()) {
                segment.append(c);
            } else if (!segment.isEmpty()) {
                segments.add(segment.toString());
                segment.setLength(0);
            }
        }
        return segments;
    }

    public Setting withValue(Object other) {
        return new Setting(path, other, key, origin, rank, fromEnvironment);
    }

    public Setting withRank(int other) {
        return new Setting(path, value, key, origin, other, fromEnvironment);
    }

    /** Whether every {@code plop.*} key overrides it, as one from {@code logging.*} or a Logback file. */
    public boolean isDefault() {
        return rank == DEFAULT_RANK;
    }

    public Setting withPath(List<String> other) {
        return new Setting(other, value, key, origin, rank, fromEnvironment);
    }

    public String text() {
        return value.toString();
    }

    /** Its text, with the {@code ${NAME:-default}} of Logback and shells as {@code ${NAME:default}}. A pattern keeps the dash. */
    public String textWithPlainDefaults() {
        return key.toLowerCase(Locale.ROOT).endsWith("pattern")
                ? text()
                : DASHED_DEFAULT.matcher(text()).replaceAll("$1");
    }

    /** Whether it says nothing, as a key without a value or the placeholder {@code ${LEVEL:}} does. */
    public boolean isBlank() {
        return value instanceof String text && text.isBlank();
    }

    /** Whether it is a list that is stated to have no items. */
    public boolean isEmptyList() {
        return value instanceof Collection<?> items ? items.isEmpty() : "[]".equals(value);
    }

    /** The key, the value unless it may be a secret, and the place. */
    public String describe() {
        String shown = maybeSecret() ? Passwords.HIDDEN : Passwords.hideIn(text());
        if (shown.length() > LONGEST_SHOWN) {
            shown = shown.substring(0, LONGEST_SHOWN) + "...";
        }
        Buffer out = new Buffer();
        LineBreaks.ESCAPE.write(key + " = '" + shown + "'" + (origin == null ? "" : " (" + origin + ")"), out);
        return out.toString();
    }

    /** A client's property may have the telling word anywhere, as in {@code sasl.jaas.config}. */
    private boolean maybeSecret() {
        int client = Math.max(path.indexOf("properties"), path.indexOf("headers"));
        return !path.isEmpty()
                && Passwords.isSecretKey(
                        String.join(".", path.subList(client >= 0 ? client : path.size() - 1, path.size())));
    }

    /** Whether a segment of a path is the index of a list's item. */
    public static boolean isIndex(String segment) {
        return !segment.isEmpty() && segment.length() < 9 && segment.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
