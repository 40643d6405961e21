package io.plop.internal.support.text;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Finds the value behind a secret's name in plain text: {@code password=…}, a header, a query string, or JSON, also JSON
 * that is quoted in JSON. Each character is read a few times at most.
 */
public final class KeyValues {
    /** These words only introduce the secret. */
    private static final List<String> SCHEMES =
            List.of("Bearer ", "Basic ", "Token ", "Negotiate ", "NTLM ", "DPoP ", "ApiKey ");

    private final SecretKeys keys;

    public KeyValues(SecretKeys keys) {
        this.keys = keys;
    }

    /** Sets the bit of each character of such a value. */
    public void mark(CharSequence text, BitSet secret) {
        mark(text, start -> start, secret);
    }

    /** For a message. {@code argumentEnd} gives the end of the argument that starts at an index, or else that index. */
    public void mark(CharSequence source, IntUnaryOperator argumentEnd, BitSet secret) {
        String text = source.toString();
        int from = 0;
        int at = 0;
        while (at < text.length()) {
            char sign = text.charAt(at++);
            if (sign == '=' || sign == ':') {
                int keyEnd = SecretKeys.endOfKey(text, from, at - 1);
                if (keys.matches(text, from, keyEnd) && !isOperator(text, at - 1)) {
                    at = markValue(text, keyEnd, at - 1, argumentEnd, secret);
                }
                from = at;
            }
        }
    }

    /** As in {@code token == null}, {@code Token::parse} and {@code secret://host}. */
    private static boolean isOperator(String text, int sign) {
        return text.startsWith("== ", sign) || text.startsWith("::", sign) || text.startsWith("://", sign);
    }

    /** Returns where the search goes on. */
    private static int markValue(String text, int keyEnd, int sign, IntUnaryOperator argumentEnd, BitSet secret) {
        boolean json = isQuote(charAt(text, keyEnd)) || charAt(text, keyEnd) == '\\';
        int afterSign = text.startsWith("=> ", sign) ? sign + 2 : sign + 1;
        int start = skipSpace(text, afterSign, json);
        if (start > afterSign && keyEnd == sign && text.charAt(sign) == '=' && startsPair(text, start)) {
            // The value is empty, and this is the next pair.
            return start;
        }
        int escapes = run(text, start, '\\');
        boolean quoted = isQuote(charAt(text, start + escapes));
        int end;
        if (quoted && !endsEmptyValue(text, afterSign, start + escapes)) {
            start += escapes + 1;
            end = closingQuote(text, start, text.charAt(start - 1), escapes);
        } else if (charAt(text, start) == '[' || charAt(text, start) == '{') {
            end = closingBracket(text, start);
            end = json ? end : endOfWord(text, end, false);
        } else if (json) {
            end = start;
            while (end < text.length() && ",}]\\".indexOf(text.charAt(end)) < 0 && text.charAt(end) > ' ') {
                end++;
            }
        } else {
            boolean cookies = text.regionMatches(true, keyEnd - 6, "cookie", 0, 6);
            end = endOfWord(text, start + schemeLength(text, start), cookies);
        }
        // An argument of the log call is the value as a whole, whatever is in it.
        end = Math.max(end, argumentEnd.applyAsInt(start));
        secret.set(start, end);
        return end;
    }

    /** As the second quote does in {@code "/login?token=", next}. */
    private static boolean endsEmptyValue(String text, int afterSign, int quote) {
        return text.charAt(afterSign - 1) == '='
                && quote == afterSign
                && (text.startsWith(",\"", quote + 1)
                        || text.startsWith(", \"", quote + 1)
                        || quote + 1 == text.length());
    }

    private static int schemeLength(String text, int start) {
        for (String scheme : SCHEMES) {
            if (text.regionMatches(true, start, scheme, 0, scheme.length())) {
                return scheme.length();
            }
        }
        return 0;
    }

    private static int skipSpace(String text, int from, boolean json) {
        int at = from;
        while (true) {
            char next = charAt(text, at);
            if (next == ' ' || next == '\t' || (json && (next == '\n' || next == '\r'))) {
                at++;
            } else if (json && next == '\\' && "nrt".indexOf(charAt(text, at + 1)) >= 0) {
                at += 2;
            } else {
                return at;
            }
        }
    }

    /**
     * Where the quoted text ends; without a closing quote, the text has been cut inside it.
     *
     * @param escapes the backslashes before the opening quote: each time JSON is quoted, it doubles those that it has
     */
    private static int closingQuote(String text, int start, char quote, int escapes) {
        int backslashes = 0;
        for (int at = start; at < text.length(); at++) {
            char next = text.charAt(at);
            // A toString does not escape a quote in a password.
            if (next == quote
                    && backslashes % (2 * escapes + 2) == escapes
                    && !Character.isLetterOrDigit(charAt(text, at + 1))) {
                return at - escapes;
            }
            backslashes = next == '\\' ? backslashes + 1 : 0;
        }
        return text.length();
    }

    private static int closingBracket(String text, int start) {
        int depth = 0;
        int at = start;
        while (at < text.length()) {
            int escapes = run(text, at, '\\');
            at += escapes;
            char next = charAt(text, at++);
            if (next == '"') {
                at = closingQuote(text, at, '"', escapes) + escapes + 1;
            } else if (next == '[' || next == '{') {
                depth++;
            } else if ((next == ']' || next == '}') && --depth == 0) {
                return at;
            }
        }
        return text.length();
    }

    /** Punctuation ends a value only where it looks like part of the text around, as passwords have some too. */
    private static int endOfWord(String text, int start, boolean cookies) {
        int depth = 0;
        int at = start;
        for (; at < text.length(); at++) {
            char next = text.charAt(at);
            char after = charAt(text, at + 1);
            if (cookies && next == ';' && startsPair(text, after == ' ' ? at + 2 : at + 1)) {
                at++;
            } else if (next == '(' || next == '[' || next == '{') {
                depth++;
            } else if (next == ')' || next == ']' || next == '}') {
                if (depth-- <= 0 && endsText(after)) {
                    break;
                }
            } else if (Character.isWhitespace(next)
                    || next == '&'
                    || ((next == ',' || next == ';') && (after <= ' ' || isQuote(after) || startsPair(text, at + 1)))
                    || ((isQuote(next) || next == '>') && endsText(after))
                    || (next == '<' && after == '/')
                    || (next == '\\' && after == '"' && endsText(charAt(text, at + 2)))) {
                break;
            }
        }
        return at;
    }

    private static boolean endsText(char next) {
        return next <= ' ' || ",;:.)]}>\"'\\".indexOf(next) >= 0;
    }

    /** Whether a name and {@code =} follow, which is not the padding of Base64. */
    private static boolean startsPair(String text, int from) {
        int at = from;
        while (Character.isLetterOrDigit(charAt(text, at)) || "_-.".indexOf(charAt(text, at)) >= 0) {
            at++;
        }
        return at > from && charAt(text, at) == '=' && charAt(text, at + 1) > ' ' && charAt(text, at + 1) != '=';
    }

    private static int run(String text, int from, char wanted) {
        int at = from;
        while (charAt(text, at) == wanted) {
            at++;
        }
        return at - from;
    }

    private static boolean isQuote(char next) {
        return next == '"' || next == '\'';
    }

    private static char charAt(String text, int at) {
        return at < text.length() ? text.charAt(at) : 0;
    }
}
