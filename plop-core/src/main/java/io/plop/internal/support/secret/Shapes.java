package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAnyOf;
import static io.plop.internal.support.secret.Ascii.isDigit;
import static io.plop.internal.support.secret.Ascii.isLetter;
import static io.plop.internal.support.secret.Ascii.isLower;
import static io.plop.internal.support.secret.Ascii.isUpper;

/** What a value looks like. None of these reads more than {@link Secrecy#JUDGED} bytes. */
final class Shapes {
    static final String[] LITERALS = words("null true false");

    private static final String[] STAND_INS =
            words("null true false none nil undefined optional.empty protected redacted"
                    + " hidden masked filtered sanitized omitted ? %s");

    private static final String[] OWN_STAND_INS = {"[#", "[not loaded]", "[withheld: ", "[FAILED "};
    private static final String[] COMPLAINTS = {
        "must ", "should ", "size must ", "length must ", "may not ", "cannot be ", "is required", "is mandatory"
    };
    private static final String[] KEY_FILES = words(".pem .key .der .p12 .pfx .jks");
    private static final int SHORTEST_RANDOM = 6;
    private static final int LONGEST_WORD = 20;
    private static final int SHORTEST_MASK = 3;
    private static final int LONGEST_HINT = 4;

    private Shapes() {}

    static String[] words(String list) {
        return list.split(" ", -1);
    }

    /** Whether it only stands where a value would: a literal, a mask, or a placeholder of SQL or of a template. */
    static boolean isStandIn(ScannedText text, int from, int to) {
        for (String own : OWN_STAND_INS) {
            if (text.hasExactly(own, from)) {
                return true;
            }
        }
        int start = text.skip(c -> isAnyOf("[<({\"'", c), from, to);
        int end = text.skipBack(c -> isAnyOf("]>)}\"'.", c), to, start);
        int stars = text.skip(c -> c == '*', start, end) - start;
        return start == end
                || (text.hasExactly("${", from) && text.at(to - 1) == '}')
                || isAddress(text, from, to)
                || text.isAnyOf(STAND_INS, start, end)
                || (stars >= SHORTEST_MASK && end - start - stars <= LONGEST_HINT)
                || (text.at(start) == '$' && end - start <= 3 && isDigit(text.at(start + 1)));
    }

    /** As {@code java.lang.Object@2bd79ce}, and Android's <code>Token{78af589 …}</code>. */
    private static boolean isAddress(ScannedText text, int start, int end) {
        int sign = text.skip(c -> Ascii.isInKey(c) || c == '$', start, end);
        int hash = text.skip(c -> isDigit(c) || (c >= 'a' && c <= 'f'), sign + 1, end);
        int dot = text.indexOf(".", start, sign);
        return hash - sign > SHORTEST_RANDOM
                && (text.at(sign) == '@'
                        ? hash == end && dot > 0 && text.indexOf(".", dot + 1, sign) > 0
                        : text.at(sign) == '{' && text.at(hash) == ' ');
    }

    /** Where a key is kept. */
    static boolean isLocation(ScannedText text, int start, int end) {
        return text.hasExactly("classpath:", start)
                || text.hasExactly("file:/", start)
                || (text.at(start) == '/' && text.isAnyOf(KEY_FILES, end - ".pem".length(), end));
    }

    /** Whether it starts as an object's or a collection's text does. */
    static boolean isObject(ScannedText text, int start, int end) {
        int bracket = text.skip(c -> isLetter(c) || c == '.', start, end);
        return bracket < end && isAnyOf("[({", text.at(bracket));
    }

    static boolean startsJson(ScannedText text, int start) {
        int brace = text.at(start) == '[' ? start + 1 : start;
        return text.hasExactly("{\"", brace) && isLetter(text.at(brace + 2));
    }

    /** As what a validation says of a field, which is often kept under the field's name. */
    static boolean isComplaint(ScannedText text, int start, int end) {
        for (String complaint : COMPLAINTS) {
            if (text.has(complaint, start) && (end >= start + complaint.length() || !text.hasValueAt(start))) {
                return true;
            }
        }
        return false;
    }

    /** As {@code 812}, {@code -1}, {@code 1,024.5}, {@code 3/10}, {@code 41ms} and {@code 0x14ed}. */
    static boolean isNumber(ScannedText text, int start, int end) {
        if (end - start > LONGEST_WORD) {
            return false;
        }
        if (text.has("0x", start)) {
            return text.skip(c -> Character.digit(c, 16) >= 0, start + 2, end) == end;
        }
        int first = text.at(start) == '-' ? start + 1 : start;
        int unit = text.skip(c -> isDigit(c) || isAnyOf(".,/", c), first, end);
        return isDigit(text.at(first)) && end - unit <= 2 && text.skip(c -> isLetter(c) || c == '%', unit, end) == end;
    }

    static boolean isFraction(ScannedText text, int start, int end) {
        int point = text.skip(Ascii::isDigit, start, end);
        return point > start && point + 1 < end && text.at(point) == '.' && isNumber(text, start, end);
    }

    /** A few capitals, as a parser's {@code EOF} or a currency's {@code USDC}. */
    static boolean isSymbol(ScannedText text, int start, int end) {
        return end - start > 1 && end - start < SHORTEST_RANDOM && text.skip(Ascii::isUpper, start, end) == end;
    }

    /** Whether it has only letters, as a word of a sentence has. Those beyond ASCII count too. */
    static boolean isWord(ScannedText text, int start, int end) {
        int last = text.skipBack(c -> isAnyOf(".,:;!?", c), end, start);
        return last > start
                && text.skip(c -> isLetter(c) || c >= 0x80 || c == '\'', start, last) == last
                && !isRandom(text, start, last);
    }

    /** Whether letters and digits, or small letters and capitals, alternate as they do in no word or name. */
    static boolean isRandom(ScannedText text, int start, int to) {
        int end = Math.min(to, start + Secrecy.JUDGED);
        boolean mixesDigits = false;
        int humps = 0;
        int letters = 0;
        int longestRun = 0;
        for (int at = start; at < end; at++) {
            int c = text.at(at);
            int next = at + 1 < end ? text.at(at + 1) : 0;
            mixesDigits |= (isLetter(c) && isDigit(next)) || (isDigit(c) && isLetter(next));
            humps += isLower(c) && isUpper(next) ? 1 : 0;
            letters = isLetter(c) ? letters + 1 : 0;
            longestRun = Math.max(longestRun, letters);
        }
        int length = end - start;
        return (mixesDigits && length >= SHORTEST_RANDOM)
                || (length >= 2 * SHORTEST_RANDOM && 5 * humps >= length)
                || (humps == 0 && longestRun > LONGEST_WORD);
    }

    /** Whether a name and {@code =} stand there, which is not the padding of Base64. */
    static boolean startsPair(ScannedText text, int start) {
        int sign = text.skip(Ascii::isInKey, start, start + Secrecy.JUDGED);
        int next = text.at(sign + 1);
        return sign > start
                && text.at(sign) == '='
                && next > ' '
                && !isAnyOf("=,;)]}&", next)
                && !(Ascii.isQuote(next) && ValueEnds.endsText(text.at(sign + 2)));
    }
}
