package io.plop.internal.support.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names of secret values. A key matches if its last words spell one of them, in any case and with any separators. */
public final class SecretKeys implements Predicate<String> {
    public static final List<String> USUAL = List.of(
            "password",
            "passwd",
            "passphrase",
            "secret",
            "token",
            "authorization",
            "api-key",
            "access-key",
            "secret-key",
            "private-key",
            "credential",
            "credentials",
            "cookie",
            "jsessionid");

    /** What may stand between a name and its value, as in {@code "token" : ["}. */
    private static final int LONGEST_GAP = 8;

    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{Nd}]");
    private static final int SHELVES = 32;
    private static final int REMEMBERED = 256;
    private static final int LONGEST_REMEMBERED = 64;

    /** By their last letters, so that most keys are compared with none. */
    private final String[][] names = new String[SHELVES][];

    private final boolean wholeWords;

    /** Keys that were found to be none, as the same few are asked about in every call. Threads may race for a slot. */
    private final @Nullable String[] harmless = new String[REMEMBERED];

    /** Those of them whose bytes were asked for, in the same slots. */
    private final @Nullable EncodedKey[] encoded = new EncodedKey[REMEMBERED];

    private record EncodedKey(String key, Literal bytes) {}

    public SecretKeys(List<String> given) {
        this(given, true);
    }

    /** Without {@code wholeWords}, a name may be glued to the word before it, as in {@code sslpassword}. */
    SecretKeys(List<String> given, boolean wholeWords) {
        this.wholeWords = wholeWords;
        Arrays.fill(names, new String[0]);
        for (String each : given) {
            String name = letters(each);
            int shelf = name.charAt(name.length() - 1) % SHELVES;
            names[shelf] = Arrays.copyOf(names[shelf], names[shelf].length + 1);
            names[shelf][names[shelf].length - 1] = name;
        }
    }

    public static String letters(String name) {
        return NO_LETTER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Such keys are constants.
    public boolean test(String key) {
        if (key.length() > LONGEST_REMEMBERED) {
            return matches(key);
        }
        int slot = key.hashCode() & (REMEMBERED - 1);
        String known = harmless[slot];
        if (known == key) {
            return false;
        }
        boolean secret = matches(key);
        // A slot is filled once, or keys that are made for each call would have the cores fight over it.
        if (!secret && known == null) {
            harmless[slot] = key;
        }
        return secret;
    }

    /** The bytes of a key that {@link #test} remembers as harmless. Null says nothing about the key. */
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Literal encodedIfHarmless(String key) {
        if (key.length() > LONGEST_REMEMBERED) {
            return null;
        }
        int slot = key.hashCode() & (REMEMBERED - 1);
        EncodedKey known = encoded[slot];
        if (known == null && harmless[slot] == key) {
            known = new EncodedKey(key, Literal.of(key));
            encoded[slot] = known;
        }
        return known != null && known.key() == key ? known.bytes() : null;
    }

    private boolean matches(String key) {
        int end = key.length();
        while (end > 0 && !Character.isLetterOrDigit(key.charAt(end - 1))) {
            end--;
        }
        return matches(key, 0, end);
    }

    /** For a part of a text, which ends with the name's last letter. */
    boolean matches(String text, int start, int end) {
        if (end > start && Character.isLetterOrDigit(text.charAt(end - 1))) {
            for (String name : names[Character.toLowerCase(text.charAt(end - 1)) % SHELVES]) {
                if (endsIn(text, start, end, name)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a word of the text is a secret's name. */
    public boolean occursIn(String text) {
        for (int end = 1; end <= text.length(); end++) {
            if ((end == text.length() || !wholeWords || !Character.isLetterOrDigit(text.charAt(end)))
                    && matches(text, 0, end)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the value that starts there follows a secret's name, as in {@code token='} or {@code "token": "}. */
    public boolean isLabelBefore(String text, int value) {
        boolean sign = false;
        int end = value;
        for (; end > 0 && value - end < LONGEST_GAP && "=:> \"'[(".indexOf(text.charAt(end - 1)) >= 0; end--) {
            sign |= "=:>".indexOf(text.charAt(end - 1)) >= 0;
        }
        return sign && matches(text, 0, end);
    }

    /** Where the name before a {@code =} or {@code :} ends, without its closing quote or bracket. */
    static int endOfKey(String text, int start, int sign) {
        int end = sign;
        while (end > start && " \t\r\n\"'\\]".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return end;
    }

    private boolean endsIn(String key, int start, int end, String name) {
        int at = end;
        for (int i = name.length() - 1; i >= 0; i--) {
            do {
                at--;
            } while (at >= start && !Character.isLetterOrDigit(key.charAt(at)));
            if (at < start || Character.toLowerCase(key.charAt(at)) != name.charAt(i)) {
                return false;
            }
        }
        return !wholeWords || startsWord(key, at);
    }

    /** As the T does in {@code token}, {@code my_token}, {@code myToken} and {@code JWTToken}. */
    private static boolean startsWord(String key, int at) {
        if (at == 0 || !Character.isLetter(key.charAt(at - 1))) {
            return true;
        }
        return Character.isUpperCase(key.charAt(at))
                && (Character.isLowerCase(key.charAt(at - 1))
                        || (at + 1 < key.length() && Character.isLowerCase(key.charAt(at + 1))));
    }
}
