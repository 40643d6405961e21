package io.plop.internal.support.text;

/** Shortens logger and class names. */
public final class NameAbbreviator {

    private NameAbbreviator() {}

    /** As Logback shortens a name: one of exactly that length loses a segment too. A negative length keeps all. */
    public static String abbreviate(String name, int length) {
        return length < 0 || name.length() < length ? name : shorten(name, length, ".", 1);
    }

    /**
     * Cuts segments to their first character, from the left, until the name is no longer than {@code length}. The
     * last segment is never cut, and is all that a length of 0 keeps.
     *
     * @param separators the characters that end a segment
     * @param leastCuts how many segments to cut even if the name fits
     */
    public static String shorten(String name, int length, String separators, int leastCuts) {
        StringBuilder kept = new StringBuilder();
        int start = 0;
        int cuts = 0;
        for (int end = 0; end < name.length(); end++) {
            if (separators.indexOf(name.charAt(end)) < 0) {
                continue;
            }
            if (cuts++ >= leastCuts && length > 0 && kept.length() + name.length() - start <= length) {
                break;
            }
            if (length > 0) {
                kept.append(name, start, end > start ? name.offsetByCodePoints(start, 1) : end);
                kept.append(name.charAt(end));
            }
            start = end + 1;
        }
        return kept.append(name, start, name.length()).toString();
    }
}
