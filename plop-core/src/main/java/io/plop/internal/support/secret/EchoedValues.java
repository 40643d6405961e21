package io.plop.internal.support.secret;

/** The sentences in which libraries repeat a field's value, at some distance from its name. */
final class EchoedValues {
    private static final int FARTHEST = 400;
    private static final String REJECTED = ": rejected value [";
    private static final String UNPARSED = "For input string: \"";

    /** What stands before and after a value that comes ahead of its name: MySQL's duplicate, and Jackson's mismatch. */
    private static final String[][] AHEAD = {{"Duplicate entry '", "' for key '"}, {"from String \"", "\": "}};

    private EchoedValues() {}

    /**
     * Returns where the scan goes on, or -1 if nothing behind the name has been hidden.
     *
     * @param after the place after the key's quote
     */
    static int hide(ScannedText text, int cue, int keyEnd, int after) {
        if (after == keyEnd) {
            return hideKeyDetail(text, keyEnd);
        }
        if (text.hasExactly(REJECTED, after)) {
            return hideRejected(text, after + REJECTED.length());
        }
        int key = SecretName.startOfKey(text, cue);
        if (text.hasExactly("key '", key - 5) || text.hasExactly("[\"", key - 2)) {
            hideAhead(text, key);
        }
        boolean converted = text.hasExactly(": Failed to convert", after) || text.hasExactly("; " + UNPARSED, after);
        int unparsed = converted ? text.indexOf(UNPARSED, after, after + FARTHEST) : -1;
        if (unparsed < 0) {
            return hideKeyDetail(text, after);
        }
        int start = unparsed + UNPARSED.length();
        return text.hide(start, ValueEnds.ofQuoted(text, start, 0, text.end()));
    }

    /** Spring's {@code FieldError}. The value may have brackets of its own. */
    private static int hideRejected(ScannedText text, int start) {
        int end = text.indexOf("]; codes [", start, start + FARTHEST);
        end = end >= 0 ? end : ValueEnds.ofBracketed(text, start - 1, text.end()) - 1;
        end = text.at(end) == ']' ? end : text.end();
        return end - start <= Secrecy.JUDGED && Shapes.isStandIn(text, start, end) ? end : text.hide(start, end);
    }

    /** PostgreSQL's {@code Key (user_id, api_key)=(7, abc) already exists}. */
    private static int hideKeyDetail(ScannedText text, int keyEnd) {
        int sign = text.skip(c -> Ascii.isInKey(c) || Ascii.isAnyOf(", \":)", c), keyEnd, keyEnd + Secrecy.JUDGED);
        if (!text.hasExactly(")=(", sign - 1)) {
            return -1;
        }
        int end = sign + 2;
        while (text.at(end) >= ' ' && !(text.at(end) == ')' && text.at(end + 1) <= ' ')) {
            end++;
        }
        return text.hide(sign + 2, end);
    }

    private static void hideAhead(ScannedText text, int key) {
        for (String[] phrase : AHEAD) {
            int opening = text.indexOf(phrase[0], Math.max(text.start(), key - FARTHEST), key);
            int closing = opening < 0 ? -1 : text.indexOf(phrase[1], opening + phrase[0].length(), key);
            if (closing >= 0) {
                text.hide(opening + phrase[0].length(), closing);
            }
        }
    }
}
