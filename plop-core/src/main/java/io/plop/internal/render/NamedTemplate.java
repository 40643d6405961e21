package io.plop.internal.render;

import io.plop.internal.spi.text.Buffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A template with named placeholders, cut into pieces: {@code %(nick)-8s} as in Python and Erebot Plop, or
 * {@code {nick}} as in PSR-3. Values are never scanned again.
 */
public record NamedTemplate(List<Piece> pieces) {
    private static final Pattern PERCENT = Pattern.compile(
            "%(?:%|(?:\\(([^)]*+)\\))?((?:[-+0 ]|'[ -~])*+)(\\d{0,4})(?:\\.(\\d{0,3}))?([sdfFeEgGxXobuc]))");
    private static final Pattern BRACES = Pattern.compile("\\{([^{}]++)}");

    /** Without a named placeholder, only a {@code %s} or {@code %d} that stands alone is one; {@code a%20b} is text. */
    private static final Pattern NOT_BARE = Pattern.compile("\\w%|%(?![sd]\\b)");

    private static final Printf AS_TEXT = new Printf(false, false, ' ', 0, -1, 's');

    /**
     * Plain text, or a placeholder.
     *
     * @param text the text, or the placeholder's key; null for one that takes the next value
     * @param format null for plain text
     */
    public record Piece(@Nullable String text, @Nullable Printf format) {}

    /** Reads the percent style. Throws {@code IllegalArgumentException}, saying where, if it is malformed. */
    public static NamedTemplate percent(String template) {
        List<Piece> pieces = new ArrayList<>();
        Matcher found = PERCENT.matcher(template);
        int copied = 0;
        for (int at = template.indexOf('%'); at >= 0; at = template.indexOf('%', copied)) {
            // PHP would read the "% s" of "100% sure" as a placeholder.
            if (!found.region(at, template.length()).lookingAt() || template.charAt(at + 1) == ' ') {
                throw new IllegalArgumentException("at character " + (at + 1)
                        + ", % starts no placeholder such as %(message)s; write %% for the sign itself");
            }
            pieces.add(new Piece(template.substring(copied, at), null));
            pieces.add(found.group(5) == null ? new Piece("%", null) : new Piece(found.group(1), formatOf(found)));
            copied = found.end();
        }
        pieces.add(new Piece(template.substring(copied), null));
        return new NamedTemplate(pieces);
    }

    private static Printf formatOf(Matcher found) {
        boolean left = false;
        boolean signed = false;
        char pad = ' ';
        String flags = found.group(2);
        int next = 0;
        while (next < flags.length()) {
            char flag = flags.charAt(next++);
            switch (flag) {
                case '-' -> left = true;
                case '+' -> signed = true;
                case '\'' -> pad = flags.charAt(next++);
                default -> pad = flag;
            }
        }
        int precision = found.group(4) == null ? -1 : Integer.parseInt("0" + found.group(4));
        return new Printf(
                left,
                signed,
                pad,
                Integer.parseInt("0" + found.group(3)),
                precision,
                found.group(5).charAt(0));
    }

    /** Reads the brace style, in which only a known key makes a placeholder. */
    public static NamedTemplate braces(String template, Predicate<String> isKey) {
        List<Piece> pieces = new ArrayList<>();
        Matcher found = BRACES.matcher(template);
        int copied = 0;
        while (found.find()) {
            if (isKey.test(found.group(1))) {
                pieces.add(new Piece(template.substring(copied, found.start()), null));
                pieces.add(new Piece(found.group(1), AS_TEXT));
                copied = found.end();
            }
        }
        pieces.add(new Piece(template.substring(copied), null));
        return new NamedTemplate(pieces);
    }

    /** Formats a log call's template in whichever style it is written. A malformed one is printed as it stands. */
    public static void format(
            String template, Map<String, @Nullable Object> values, Renderers renderers, Message message) {
        NamedTemplate chosen = braces(template, values::containsKey);
        if (template.contains("%(")
                || (chosen.pieces.size() == 1
                        && !values.isEmpty()
                        && !NOT_BARE.matcher(template).find())) {
            try {
                NamedTemplate percent = percent(template);
                chosen = percent.unnamed() <= values.size() ? percent : chosen;
            } catch (IllegalArgumentException malformed) {
                // The brace reading leaves every percent sign alone.
            }
        }
        chosen.write(values, renderers, message);
    }

    /** How many placeholders have no key. */
    public long unnamed() {
        return pieces.stream().filter(piece -> piece.text() == null).count();
    }

    /** A key that is absent prints as nothing, or as 0 where a number is wanted. */
    public void write(Map<String, @Nullable Object> values, Renderers renderers, Message message) {
        Iterator<@Nullable Object> inOrder = values.values().iterator();
        Buffer out = message.text();
        for (Piece piece : pieces) {
            if (piece.format() == null) {
                out.append(Objects.requireNonNull(piece.text()));
            } else {
                int start = out.length();
                Object value = piece.text() == null ? inOrder.next() : values.getOrDefault(piece.text(), "");
                piece.format().write(value, renderers, out);
                message.markValue(start, value);
            }
        }
    }
}
