package io.plop.internal.support.secret;

/** Finds the content of an element that has a secret's name, or whose last attribute gives one. */
final class XmlValues {
    private static final String CDATA = "<![CDATA[";
    private static final int LONGEST_TAG = 256;

    private XmlValues() {}

    /**
     * -1 unless the name is an element's, or stands as in {@code <entry key="password">}.
     *
     * @param after the place after the key's quote
     */
    static int startOfContent(ScannedText text, int cue, int keyEnd, int after) {
        int key = SecretName.startOfKey(text, cue);
        int tag = text.at(key - 1) == ':' ? SecretName.startOfKey(text, key - 1) : key;
        int close = after;
        if (text.at(tag - 1) == '<' && after == keyEnd && (text.at(keyEnd) == '>' || text.at(keyEnd) <= ' ')) {
            close = text.skip(c -> c != '>' && c != '<', keyEnd, keyEnd + LONGEST_TAG);
        } else if (!text.has("name=\"", key - 6) && !text.has("key=\"", key - 5)) {
            return -1;
        }
        if (text.at(close) != '>' || text.at(close - 1) == '/') {
            return -1;
        }
        if (text.hasExactly(CDATA, close + 1)) {
            return close + 1 + CDATA.length();
        }
        // Without an end tag it is a blank to fill in, as in "login <password>". Inner elements have names of their
        // own.
        int end = text.skip(c -> c != '<' && c != '>', close + 1, text.end());
        int last = text.skip(c -> c != '<', end, end + LONGEST_TAG);
        boolean blank = text.skip(c -> c <= ' ', close + 1, end) == end;
        return text.hasExactly("</", last) && !blank ? close + 1 : -1;
    }

    static int endOfContent(ScannedText text, int start, int limit) {
        int end = text.indexOf(text.hasExactly(CDATA, start - CDATA.length()) ? "]]>" : "</", start, limit);
        return end < 0 ? Math.min(limit, text.end()) : end;
    }
}
