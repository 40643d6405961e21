package io.plop.internal.support.text;

import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the passwords in a configuration. */
public final class Passwords {
    public static final String HIDDEN = "******";

    /** Hiding too much of a setting costs little, so there are more names, and they count inside a word too. */
    private static final SecretKeys NAMES = new SecretKeys(
            Stream.concat(SecretKeys.USUAL.stream(), Stream.of("pwd", "jaas", "keystore-key"))
                    .toList(),
            false);

    /** Any header of a request may carry a key. */
    private static final Pattern HEADER = Pattern.compile("(?i)(^|[._])headers[._\\[]\\D");

    private Passwords() {}

    /** Whether a key of that name, or a slip for it, holds a secret. */
    public static boolean isSecretKey(String key) {
        return NAMES.occursIn(key)
                || HEADER.matcher(key).find()
                || SecretKeys.USUAL.stream().anyMatch(name -> Spelling.distance(key, name) <= 1);
    }

    /** The text without the passwords that URLs and connection strings carry. */
    public static String hideIn(String text) {
        BitSet secret = new BitSet();
        new KeyValues(NAMES).mark(text, secret);
        UrlCredentials.markWidely(text, secret);
        StringBuilder shown = new StringBuilder();
        int copied = 0;
        for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(copied)) {
            shown.append(text, copied, start).append(HIDDEN);
            copied = secret.nextClearBit(start);
        }
        return shown.append(text, copied, text.length()).toString();
    }
}
