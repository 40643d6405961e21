package io.plop.internal.render.mask;

import java.util.List;
import java.util.Locale;

/** The names of secret values. A key matches if its last words spell one of them, in any case and with any separators. */
final class SecretKeys {
    static final List<String> USUAL = List.of(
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

    private final String[] names;

    SecretKeys(List<String> names) {
        this.names = names.stream().map(SecretKeys::letters).toArray(String[]::new);
    }

    static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{Nd}]", "");
    }

    boolean matches(String key) {
        for (String name : names) {
            if (endsIn(key, name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean endsIn(String key, String name) {
        int at = key.length();
        for (int i = name.length() - 1; i >= 0; i--) {
            do {
                at--;
            } while (at >= 0 && !Character.isLetterOrDigit(key.charAt(at)));
            if (at < 0 || Character.toLowerCase(key.charAt(at)) != name.charAt(i)) {
                return false;
            }
        }
        return startsWord(key, at);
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
