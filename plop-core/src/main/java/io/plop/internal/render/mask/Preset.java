package io.plop.internal.render.mask;

import io.plop.internal.support.text.KeyValues;
import io.plop.internal.support.text.SecretKeys;
import io.plop.internal.support.text.UrlCredentials;
import java.util.BitSet;
import java.util.regex.Pattern;

/** The rules that need no pattern. */
enum Preset {
    CARD_NUMBER,
    BEARER_TOKEN,
    JWT,
    KEY_VALUE,
    URL_CREDENTIALS;

    private static final int FEWEST_DIGITS = 13;
    private static final int MOST_DIGITS = 19;

    TextRule rule(SecretKeys keys) {
        return switch (this) {
            case CARD_NUMBER -> (text, argumentEnd, secret) -> markCards(text, secret);
            case BEARER_TOKEN -> TextRule.of(Pattern.compile("(?i)\\bbearer\\s++(?<secret>[\\w.~+/-]{8,}+=*+)"));
            case JWT -> TextRule.of(Pattern.compile("(?<![\\w-])eyJ[\\w-]++(?:\\.[\\w-]*+){2,4}"));
            case KEY_VALUE -> new KeyValues(keys)::mark;
            case URL_CREDENTIALS -> (text, argumentEnd, secret) -> UrlCredentials.mark(text, secret);
        };
    }

    /** Any run of whole groups of digits, so that a number which follows the card does not hide it. */
    private static void markCards(CharSequence source, BitSet secret) {
        String text = source.toString();
        int[] digits = new int[MOST_DIGITS];
        for (int start = 0; start < text.length(); start++) {
            // Cards start with 2 to 6. That spares times in milliseconds, of which one in ten passes the check.
            if (text.charAt(start) < '2' || text.charAt(start) > '6' || isDigit(text, start - 1)) {
                continue;
            }
            int count = 0;
            for (int at = start; count < MOST_DIGITS && isDigit(text, at); ) {
                digits[count++] = text.charAt(at++) - '0';
                if (!isDigit(text, at)) {
                    if (count >= FEWEST_DIGITS && passesLuhn(digits, count)) {
                        secret.set(start, at);
                    }
                    at += at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '-') ? 1 : 0;
                }
            }
        }
    }

    private static boolean isDigit(String text, int at) {
        return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static boolean passesLuhn(int[] digits, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            int value = digits[count - 1 - i] * (1 + i % 2);
            sum += value > 9 ? value - 9 : value;
        }
        return sum % 10 == 0;
    }
}
