package io.plop.internal.appender.file;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code %X{key:-default}} in a file's name, and the values that may take its place. */
record MdcToken(String key, String fallback) {
    /** In UTF-8 this many characters take less than 256 bytes. */
    static final int LONGEST_VALUE = 80;

    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final String PUNCTUATION = "-_.@+=,#()!&'~ " + (WINDOWS ? "" : ":");
    private static final Pattern WORD = Pattern.compile("%(?:X|mdc)\\{([^}]*?)(?::-([^}]*))?}");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?");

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

    /** Whether the value can only be a part of one name: not a path, a hidden file, a word of a pattern or a device. */
    static boolean isSafe(String value) {
        int last = value.length() - 1;
        if (last < 0
                || value.contains("..")
                || last >= LONGEST_VALUE
                || ". ".indexOf(value.charAt(0)) >= 0
                || ". ".indexOf(value.charAt(last)) >= 0) {
            return false;
        }
        for (int i = 0; i <= last; i++) {
            char c = value.charAt(i);
            int type = Character.getType(c);
            boolean isMark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
            if (!Character.isLetterOrDigit(c) && !isMark && PUNCTUATION.indexOf(c) < 0) {
                return false;
            }
        }
        return !WINDOWS || !WINDOWS_DEVICE.matcher(value).matches();
    }
}
