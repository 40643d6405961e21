package io.plop.internal.spi.settings;

import io.plop.internal.support.secret.Passwords;

/** Keeps the passwords of a configuration out of what is shown of it. */
public final class SecretSettings {
    private SecretSettings() {}

    /** Whether a key of that name, or a misspelling of it, holds a secret. */
    public static boolean isSecretKey(String key) {
        return Passwords.isSecretKey(key);
    }

    /** The text without the passwords that URLs and connection strings carry. */
    public static String hideIn(String text) {
        return Passwords.hideIn(text);
    }

    /** The value of that key as it may be shown. */
    public static String shown(String key, String value) {
        return isSecretKey(key) ? Passwords.HIDDEN : hideIn(value);
    }
}
