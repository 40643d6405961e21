package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isDigit;

import java.util.BitSet;

/** Hides a number with an issuer's prefix and length that passes the Luhn check, if something else says that it is a card's. */
public final class CardNumbers {
    static final String[] WORDS = Shapes.words("card creditcard pan ccn ccnum visa mastercard amex");

    /** Each issuer's lowest and highest first four digits, and its fewest and most digits. */
    private static final int[][] ISSUERS = {
        {4000, 4999, 16, 16}, // Visa
        {4000, 4999, 19, 19},
        {5100, 5599, 16, 16}, // Mastercard
        {2221, 2720, 16, 16},
        {2200, 2204, 16, 19}, // Mir
        {3400, 3499, 15, 15}, // American Express
        {3700, 3799, 15, 15},
        {3000, 3059, 14, 16}, // Diners Club
        {3600, 3699, 14, 16},
        {3800, 3999, 14, 16},
        {3528, 3589, 16, 19}, // JCB
        {5000, 5099, 16, 19}, // Maestro
        {5600, 5899, 16, 19},
        {6011, 6011, 16, 19}, // Discover, RuPay, UnionPay and Maestro
        {6070, 6089, 16, 16},
        {6200, 6799, 16, 19}
    };

    private static final int GROUP = 4;
    private static final int LONGEST_GROUP = 6;
    private static final int MOST_DIGITS = 19;
    private static final int REACH_BEFORE = 48;
    private static final int REACH_AFTER = 64;

    private CardNumbers() {}

    static void addTo(Cues<Rule> cues) {
        for (String word : WORDS) {
            cues.add(word, (text, cue) -> isWord(word, text, cue) ? hideNear(text, cue) : cue);
        }
        cues.addDigitGroups(CardNumbers::hideGrouped);
    }

    /** Sets the bit of each character of such a number, even if nothing else says what it is. */
    public static void markAll(String given, BitSet secret) {
        byte[] bytes = new byte[given.length()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Math.min(given.charAt(i), 0x80);
        }
        ScannedText text = new ScannedText().over(bytes, 0, bytes.length);
        for (int at = 0; at < bytes.length; at++) {
            if (isDigit(bytes[at])) {
                secret.set(at, hideAlone(text, at));
            }
        }
    }

    static boolean isWord(String word, ScannedText text, int at) {
        int end = at + word.length();
        if (!text.has(word, at) || !text.startsWord(at)) {
            return false;
        }
        boolean runsOn = Ascii.isLetter(text.at(end)) && !text.startsWord(end);
        return !runsOn
                || (text.has("s", end) && !Ascii.isLetter(text.at(end + 1)))
                || text.has("num", end)
                || text.has("no", end);
    }

    static boolean isWhole(ScannedText text) {
        return endOfCard(text, text.start()) == text.end();
    }

    private static int hideNear(ScannedText text, int word) {
        for (int at = Math.max(text.start(), word - REACH_BEFORE);
                at < Math.min(text.end(), word + REACH_AFTER);
                at++) {
            if (isDigit(text.at(at))) {
                hideAlone(text, at);
            }
        }
        return word;
    }

    /** Not as a part of an id, of a file's name or of a fraction. */
    private static int hideAlone(ScannedText text, int start) {
        int before = text.at(start - 1);
        int end = Ascii.isAlphanumeric(before) || (Ascii.isJoiner(before) && text.at(start - 2) > ' ')
                ? -1
                : endOfCard(text, start);
        return end < 0
                        || Ascii.isLetter(text.at(end))
                        || (Ascii.isJoiner(text.at(end)) && Ascii.isAlphanumeric(text.at(end + 1)))
                ? start
                : text.hide(start, end);
    }

    /** The cue is the last digit of the first group. A longer row of groups is a table, or another kind of number. */
    private static int hideGrouped(ScannedText text, int cue) {
        int start = cue + 1 - GROUP;
        int separator = text.at(cue + 1);

        if (!isDigit(text.at(cue + GROUP)) || !isDigit(text.at(cue + GROUP + 1)) || !isGroup(text, start)) {
            return cue;
        }
        int end = endOfCard(text, start);
        boolean inRow = (text.at(start - 1) == separator && isGroup(text, start - 1 - GROUP))
                || (text.at(end) == separator && isGroup(text, end + 1));
        return end < 0 || inRow ? cue : hideAlone(text, start);
    }

    private static boolean isGroup(ScannedText text, int start) {
        for (int at = start; at < start + GROUP; at++) {
            if (!isDigit(text.at(at))) {
                return false;
            }
        }
        return !Ascii.isAlphanumeric(text.at(start - 1)) && !Ascii.isAlphanumeric(text.at(start + GROUP));
    }

    /** The end of the first run of whole groups that makes a card's number, or -1. */
    private static int endOfCard(ScannedText text, int start) {
        int prefix = 0;
        int count = 0;
        int group = 0;
        // The Luhn check doubles every other digit from the end, which is not known yet.
        int evenSum = 0;
        int oddSum = 0;
        for (int at = start; count < MOST_DIGITS && isDigit(text.at(at)); at++) {
            int digit = text.at(at) - '0';
            int doubled = digit * 2 % 10 + digit / 5;
            evenSum += count % 2 == 0 ? doubled : digit;
            oddSum += count % 2 == 0 ? digit : doubled;
            prefix = count++ < GROUP ? prefix * 10 + digit : prefix;
            group++;
            if (!isDigit(text.at(at + 1))) {
                if ((count % 2 == 0 ? evenSum : oddSum) % 10 == 0 && isIssued(prefix, count)) {
                    return at + 1;
                }
                if (group < GROUP || group > LONGEST_GROUP || (text.at(at + 1) != ' ' && text.at(at + 1) != '-')) {
                    break;
                }
                group = 0;
                at++;
            }
        }
        return -1;
    }

    private static boolean isIssued(int prefix, int digits) {
        for (int[] issuer : ISSUERS) {
            if (prefix >= issuer[0] && prefix <= issuer[1] && digits >= issuer[2] && digits <= issuer[3]) {
                return true;
            }
        }
        return false;
    }
}
