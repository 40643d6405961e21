package io.plop.internal.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code %X{key:-default}} in a file's name, and the values that may take its place. */
record MdcToken(String key, String fallback) {
    /** In UTF-8. No file system takes a longer name, and a queued record's label has room for one more byte. */
    private static final int MOST_BYTES = 254;

    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** Separators, a pattern's syntax, wildcards (so also a mask), and what a queue makes of broken text. */
    private static final String FORBIDDEN = "/\\%{}*?\uFFFD" + (WINDOWS ? ":<>\"|" : "");

    private static final Pattern WORD = Pattern.compile("%(?:X|mdc)\\{([^}]*?)(?::-([^}]*))?}");
    private static final Pattern NO_NAME_ON_WINDOWS =
            Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?|.*[. ]");

    /** Throws {@code IllegalArgumentException} if the text has one that is malformed, or several that differ. */
    @SuppressWarnings("OrphanedFormatString") // It is the word itself.
    static Optional<MdcToken> find(String text) {
        List<MdcToken> found = WORD.matcher(text)
                .results()
                .map(word -> new MdcToken(
                        word.group(1).strip(),
                        Objects.requireNonNullElse(word.group(2), "unknown").strip()))
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw new IllegalArgumentException("can hold only one MDC key, with one default");
        }
        if (fill(text, "").matches(".*%(X|mdc)(\\W.*)?") || found.stream().anyMatch(MdcToken::isMalformed)) {
            throw new IllegalArgumentException(
                    "needs a key and a name for events without it, as in %X{tenant:-unknown}");
        }
        return found.stream().findFirst();
    }

    private boolean isMalformed() {
        return key.isEmpty() || fallback.isEmpty() || fallback.contains("%");
    }

    static String fill(String text, String value) {
        return WORD.matcher(text).replaceAll(Matcher.quoteReplacement(value));
    }

    static boolean isTooLong(String value) {
        return value.length() > MOST_BYTES / 3
                && (value.length() > MOST_BYTES || value.getBytes(UTF_8).length > MOST_BYTES);
    }

    /** Whether the value can only be a part of one name, and is no path, word of a pattern or device. */
    static boolean isSafe(String value) {
        return !value.isEmpty()
                && !value.equals(".")
                && !value.contains("..")
                && !isTooLong(value)
                && value.codePoints().noneMatch(MdcToken::isForbidden)
                && !(WINDOWS && NO_NAME_ON_WINDOWS.matcher(value).matches());
    }

    private static boolean isForbidden(int c) {
        return FORBIDDEN.indexOf(c) >= 0 || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
    }
}
