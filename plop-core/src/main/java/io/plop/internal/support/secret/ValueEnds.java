package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAnyOf;
import static io.plop.internal.support.secret.Ascii.isQuote;

/** Finds where a value ends, or else gives the limit: a text may have been cut inside a secret. */
final class ValueEnds {
    /** How far away the brackets around an object's fields are sought. */
    private static final int LONGEST_FIELD = 256;

    private static final int LONGEST_COOKIE = 4096;

    private static final int LONGEST_OBJECT = 4096;

    private ValueEnds() {}

    /** @param escapes the backslashes before the opening quote: each time JSON is quoted, it doubles those that it has */
    static int ofQuoted(ScannedText text, int start, int escapes, int limit) {
        int quote = text.at(start - 1);
        int backslashes = 0;
        for (int at = start; at < limit; at++) {
            int next = text.at(at);
            // A toString does not escape a quote in a password.
            if (next == quote && backslashes % (2 * escapes + 2) == escapes && closesQuote(text.at(at + 1))) {
                return at - escapes;
            }
            backslashes = next == '\\' ? backslashes + 1 : 0;
        }
        return limit;
    }

    private static boolean closesQuote(int next) {
        return endsText(next) || next >= 0x80 || isAnyOf("/&<|?!", next);
    }

    static int ofBracketed(ScannedText text, int start, int limit) {
        int depth = 0;
        int at = start;
        while (at < limit) {
            int escapes = text.skip(c -> c == '\\', at, limit) - at;
            at += escapes;
            int next = text.at(at++);
            if (next == '"') {
                at = ofQuoted(text, at, escapes, limit) + escapes + 1;
            } else if (next == '[' || next == '{') {
                depth++;
            } else if ((next == ']' || next == '}') && --depth == 0) {
                return Math.min(at, limit);
            }
        }
        return limit;
    }

    /** Punctuation ends a value only where it looks like part of the text around, as passwords have some too. */
    static int ofWord(ScannedText text, int start, int limit) {
        int depth = 0;
        for (int at = afterObject(text, start, limit); at < limit; at++) {
            int next = text.at(at);
            if (Ascii.isAlphanumeric(next)) {
                continue;
            }
            int after = text.at(at + 1);
            if (next == '(' || next == '[' || next == '{') {
                depth++;
            } else if (next == ')' || next == ']' || next == '}') {
                if (depth-- <= 0 && endsText(after)) {
                    return at;
                }
            } else if (next <= ' '
                    || (isAnyOf(",;&|", next)
                            && (after <= ' '
                                    || isQuote(after)
                                    || text.hasExactly("\\\"", at + 1)
                                    || startsField(text, at + 1)))
                    || ((isQuote(next) || next == '>') && (endsText(after) || after == '/'))
                    || (next == '<' && after == '/')
                    || (next == '\\' && after == '"' && endsText(text.at(at + 2)))
                    || endsInOtherScript(text, at)) {
                return at;
            }
        }
        return limit;
    }

    /** The end of an object's text such as {@code Key(id=7, value=a)}, or else the start. */
    private static int afterObject(ScannedText text, int start, int limit) {
        int opening = text.skip(Ascii::isInKey, start, Math.min(limit, start + LONGEST_FIELD));
        int depth = 0;
        for (int at = opening;
                opening > start && at < Math.min(limit, opening + LONGEST_OBJECT) && text.at(at) >= ' ';
                at++) {
            depth += isAnyOf("[({", text.at(at)) ? 1 : isAnyOf("])}", text.at(at)) ? -1 : 0;
            if (depth <= 0) {
                return at == opening ? start : at + 1;
            }
        }
        return start;
    }

    /** The comma and the full stop of Chinese and Japanese, which no space follows. */
    private static boolean endsInOtherScript(ScannedText text, int at) {
        return text.hasExactly("\u00ef\u00bc\u008c", at) || text.hasExactly("\u00e3\u0080\u0082", at);
    }

    /** As {@code name=} does, whose value may be empty. */
    private static boolean startsField(ScannedText text, int start) {
        int sign = text.skip(c -> Ascii.isInKey(c) || c == '[' || c == ']', start, start + Secrecy.JUDGED);
        return sign > start && text.at(sign) == '=';
    }

    static boolean endsText(int next) {
        return next <= ' ' || isAnyOf(",;:.)]}>\"'\\", next);
    }

    /** Goes on over each {@code , name=value} of a signed request. */
    static int ofPairs(ScannedText text, int from) {
        int end = from;
        while (text.at(end) == ',') {
            int next = text.at(end + 1) == ' ' ? end + 2 : end + 1;
            if (!startsField(text, next)) {
                break;
            }
            end = ofPair(text, next);
        }
        return end;
    }

    /**
     * Goes on over each {@code ; name=value}.
     *
     * @param lenient whether other text may stand before one, as browsers send cookies with spaces or without a value
     */
    static int ofCookies(ScannedText text, int from, boolean lenient) {
        int end = from;
        for (int at = from; at <= end + (lenient ? Secrecy.JUDGED : 0) && !endsCookies(text, at); ) {
            int name = text.at(at + 1) == ' ' ? at + 2 : at + 1;
            if (text.at(at++) == ';' && text.at(endOfCookieName(text, name)) == '=') {
                end = Math.max(at, ofPair(text, name));
                at = end;
            }
        }
        return end;
    }

    /** The line ends there, or the next header, argument or member begins. */
    private static boolean endsCookies(ScannedText text, int at) {
        return text.at(at) < ' '
                || (isAnyOf(",:'", text.at(at)) && text.at(at + 1) == ' ')
                || text.hasExactly("\",", at);
    }

    private static int endOfCookieName(ScannedText text, int start) {
        return text.skip(c -> Ascii.isInKey(c) || isAnyOf("%$[]", c), start, start + Secrecy.JUDGED);
    }

    static int ofPair(ScannedText text, int start) {
        int value = endOfCookieName(text, start) + 1;
        if (text.at(value - 1) == '=' && Shapes.startsJson(text, value)) {
            return text.skip(
                    c -> c >= ' ', value, ofBracketed(text, value, Math.min(text.end(), value + LONGEST_COOKIE)));
        }
        boolean quoted = text.hasExactly("=\"", value - 1) && !endsText(text.at(value + 1));
        return quoted
                ? Math.min(text.end(), ofQuoted(text, value + 1, 0, text.end()) + 1)
                : ofWord(text, start, text.end());
    }

    /**
     * For a value without quotes, whose first word ends at {@code word}. It may have spaces if what stands before its key
     * shows how it ends: an object's fields, a connection string, or a line to itself.
     */
    static int ofPhrase(ScannedText text, int key, int word) {
        int before = text.at(key - 1);
        int lineStart = text.skipBack(c -> c == ' ' || c == '\t', key, key - LONGEST_FIELD);
        if (text.at(lineStart - 1) == '\n' && text.at(word) == ' ') {
            return ofLine(text, word);
        }
        int limit = Math.min(text.end(), word + LONGEST_FIELD);
        if (before == ';' && text.at(word) == ' ') {
            int end = text.skip(c -> c >= ' ' && c != ';' && c != '=', word, limit);
            return text.at(end) == ';' ? end : word;
        }
        boolean isField = isAnyOf("[({", before) || (text.hasExactly(", ", key - 2) && isInBrackets(text, key));
        return isField ? ofField(text, word, limit) : word;
    }

    /** The rest of the line, unless other pairs stand in it. */
    private static int ofLine(ScannedText text, int word) {
        int end = text.skip(c -> c >= ' ' && c != '=' && c != ':', word, text.end());
        return text.at(end) < ' ' ? end : word;
    }

    private static boolean isInBrackets(ScannedText text, int key) {
        int depth = 0;
        for (int at = key - 1; at >= key - LONGEST_FIELD && text.at(at) >= ' ' && depth >= 0; at--) {
            depth += isAnyOf("])}", text.at(at)) ? 1 : isAnyOf("[({", text.at(at)) ? -1 : 0;
        }
        return depth < 0;
    }

    /** Up to the next field or the closing bracket. */
    private static int ofField(ScannedText text, int word, int limit) {
        int depth = 0;
        for (int at = word; at < limit && text.at(at) >= ' '; at++) {
            int next = text.at(at);
            int name = text.at(at + 1) == ' ' ? at + 2 : at + 1;
            if (next == '=' || next == ':' || next == ';' || isQuote(next)) {
                break;
            } else if (depth <= 0 && next == ',' && (startsField(text, name) || startsHeader(text, name))) {
                return at;
            } else if (isAnyOf("[({", next)) {
                depth++;
            } else if (isAnyOf("])}", next) && depth-- <= 0 && endsText(text.at(at + 1))) {
                return at;
            }
        }
        // The text may have been cut, as Spring cuts a body.
        return word;
    }

    private static boolean startsHeader(ScannedText text, int start) {
        int sign = text.skip(Ascii::isInKey, start, start + Secrecy.JUDGED);
        return sign > start && text.at(sign) == ':';
    }
}
