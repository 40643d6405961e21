package io.plop.internal.appender.remote;

import io.plop.internal.support.text.Passwords;
import io.plop.internal.support.text.Truncation;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps an appender's passwords out of what is said about its failures. */
public final class Secrets {
    private static final int MOST_CAUSES = 5;

    private final List<String> known = new CopyOnWriteArrayList<>();

    /** Returns the secret. */
    public String add(String secret) {
        if (!secret.isEmpty()) {
            known.add(secret);
        }
        return secret;
    }

    /** Notes the secret values among a client's properties. */
    public void addFrom(Map<String, String> properties) {
        properties.forEach((key, value) -> add(Passwords.isSecretKey(key) ? value : ""));
    }

    /** A failure that tells of the causes too, which is where clients say what went wrong. */
    public IOException withheldFrom(Throwable failure) {
        StringBuilder text = new StringBuilder(failure.toString());
        Throwable cause = failure.getCause();
        for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
            if (text.indexOf(String.valueOf(cause.getMessage())) < 0) {
                text.append(", caused by ").append(cause);
            }
        }
        String told = Passwords.hideIn(text.toString());
        for (String secret : known) {
            told = told.replace(secret, Passwords.HIDDEN);
        }
        return new Told(Truncation.to(1000, told));
    }

    private static final class Told extends IOException {
        private static final long serialVersionUID = 1L;

        Told(String text) {
            super(text);
        }

        @Override
        @SuppressWarnings("OverrideThrowableToString") // The text starts with the original's class.
        public String toString() {
            return String.valueOf(getMessage());
        }
    }
}
