package io.plop.internal.support.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.IntPredicate;

/** The UTF-8 bytes that the rules read, what is known of the values in them, and the secrets found so far. It is reused. */
public final class ScannedText {
    /** Stands for a template's {@code {}}. No text has this byte. */
    static final int PLACEHOLDER = 0xFF;

    private static final byte[] NO_BYTES = {};

    private final Spans values = new Spans();
    private final Spans constants = new Spans();
    private final Spans secrets = new Spans();
    private List<String> constantWords = List.of();
    private byte[] bytes = NO_BYTES;
    private int start;
    private int end;
    private boolean metPlaceholder;

    static ScannedText of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new ScannedText().over(bytes, 0, bytes.length);
    }

    /** Begins with another text, of which no secret is known yet. */
    public ScannedText over(byte[] text, int from, int to) {
        if (bytes != text) {
            bytes = text;
        }
        start = from;
        end = to;
        secrets.clear();
        return this;
    }

    /** Lets go of the text. */
    public void release() {
        over(NO_BYTES, 0, 0);
    }

    /** The logged values that a message was filled with, in order. Behind a secret's name, one is hidden whole. */
    public Spans values() {
        return values;
    }

    /** Those of the values that are constants of the program: null, booleans and enums. */
    public Spans constants() {
        return constants;
    }

    /** The same for a text in which their places are not known. */
    public void setConstantWords(List<String> words) {
        constantWords = words;
    }

    public Spans secrets() {
        return secrets;
    }

    boolean isConstant(int from, int to) {
        for (int i = 0; i < constantWords.size(); i++) {
            if (constantWords.get(i).length() == to - from && hasExactly(constantWords.get(i), from)) {
                return true;
            }
        }
        return constants.endOfSpanAt(from) > from;
    }

    /** Where the logged value ends that starts there, or else that very place. */
    int endOfValueAt(int index) {
        return values.endOfSpanAt(index);
    }

    boolean hasValueAt(int index) {
        return endOfValueAt(index) > index;
    }

    /** Returns the secret's end. */
    int hide(int from, int to) {
        if (to > from) {
            secrets.add(from, to);
        }
        return to;
    }

    byte[] bytes() {
        return bytes;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    boolean metPlaceholder() {
        return metPlaceholder;
    }

    /** The byte, or 0 outside the text. */
    int at(int index) {
        int c = index >= start && index < end ? bytes[index] & 0xFF : 0;
        if (c == PLACEHOLDER) {
            metPlaceholder = true;
        }
        return c;
    }

    /** Whether the word, which is in lower case, stands there in any case. */
    boolean has(String word, int index) {
        for (int i = 0; i < word.length(); i++) {
            if (Ascii.lower(at(index + i)) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    boolean hasExactly(String word, int index) {
        for (int i = 0; i < word.length(); i++) {
            if (at(index + i) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether that part is one of the words, in any case. */
    boolean isAnyOf(String[] words, int from, int to) {
        for (String word : words) {
            if (word.length() == to - from && has(word, from)) {
                return true;
            }
        }
        return false;
    }

    /** Where the word first starts before the limit, or -1. */
    int indexOf(String word, int from, int limit) {
        for (int at = from; at < Math.min(limit, end); at++) {
            if (hasExactly(word, at)) {
                return at;
            }
        }
        return -1;
    }

    /** The end of a run of such bytes, or the limit. */
    int skip(IntPredicate wanted, int from, int limit) {
        int at = from;
        while (at < Math.min(limit, end) && wanted.test(at(at))) {
            at++;
        }
        return at;
    }

    /** The start of the run of such bytes that ends there, or the limit. */
    int skipBack(IntPredicate wanted, int from, int limit) {
        int at = from;
        while (at > Math.max(limit, start) && wanted.test(at(at - 1))) {
            at--;
        }
        return at;
    }

    /** As the T does in {@code token}, {@code my_token}, {@code myToken} and {@code JWTToken}. */
    boolean startsWord(int index) {
        int before = at(index - 1);
        // An escape such as \n is no part of the word.
        return !Ascii.isLetter(before)
                || at(index - 2) == '\\'
                || (Ascii.isUpper(at(index)) && (Ascii.isLower(before) || Ascii.isLower(at(index + 1))));
    }

    /** Whether the word before that place, in a key or in a sentence, is one of these. */
    boolean follows(String[] words, int index) {
        int to = Ascii.isJoiner(at(index - 1)) || at(index - 1) == ' ' ? index - 1 : index;
        for (String word : words) {
            if (has(word, to - word.length()) && startsWord(to - word.length())) {
                return true;
            }
        }
        return false;
    }
}
