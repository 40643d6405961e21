package io.plop.internal.spi.text;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A conversion word in a file's name: {@code %d{options}} for a date, or {@code %i} for a count.
 *
 * @param start where it begins in the name
 * @param width the least number of digits, as in {@code %3i}
 * @param options what stands between a date's braces, or nothing
 */
public record FileNameWord(int start, String text, boolean isDate, int width, String options) {
    /** A name may also hold a URL's escapes, so {@code %d0}, {@code %20d} and {@code %20images} are only text. */
    private static final Pattern WORD = Pattern.compile("%(?:-?(\\d{1,2})?(?:\\.-?\\d{1,2})?(?=d\\{|i(?![a-zA-Z])))?"
            + "(?:(i)(?:\\{[^}]*})?|d(?:ate)?(?:\\{([^}]*)}|(?![a-zA-Z0-9])))");

    public static List<FileNameWord> allIn(String name) {
        return WORD.matcher(name).results().map(FileNameWord::of).toList();
    }

    private static FileNameWord of(MatchResult match) {
        return new FileNameWord(
                match.start(),
                match.group(),
                match.group(2) == null,
                match.group(1) == null ? 1 : Math.max(1, Integer.parseInt(match.group(1))),
                Objects.requireNonNullElse(match.group(3), ""));
    }

    public static boolean hasDate(String name) {
        return allIn(name).stream().anyMatch(FileNameWord::isDate);
    }

    public static boolean hasCount(String name) {
        return allIn(name).stream().anyMatch(word -> !word.isDate);
    }

    public static String replaceAll(String name, Function<FileNameWord, String> replacement) {
        return WORD.matcher(name).replaceAll(match -> Matcher.quoteReplacement(replacement.apply(of(match))));
    }

    public int end() {
        return start + text.length();
    }
}
