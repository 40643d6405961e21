package io.plop.internal.spi.remote;

import io.plop.DeliveryException;
import io.plop.internal.spi.text.Truncation;
import io.plop.internal.support.secret.Passwords;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps an appender's passwords out of what is said about its failures. */
public final class Secrets {

    private final List<String> known = new CopyOnWriteArrayList<>();

    /** Returns the secret. */
    public String add(String secret) {
        if (!secret.isEmpty()) {
            known.add(secret);
            // Else a secret that is part of another would leave the rest of that one showing.
            known.sort(Comparator.comparingInt(String::length).reversed());
        }
        return secret;
    }

    /** Notes the secret values among a client's properties. */
    public void addFrom(Map<String, String> properties) {
        properties.forEach((key, value) -> add(Passwords.isSecretKey(key) ? value : ""));
    }

    /** A failure of the same kind that tells of the causes too, which is where clients say what went wrong. */
    public DeliveryException withheldFrom(Throwable failure) {
        StringBuilder text = new StringBuilder(
                failure instanceof DeliveryException || failure instanceof UnexplainedFailure
                        ? String.valueOf(failure.getMessage())
                        : failure.toString());
        for (Throwable cause : Failures.causes(failure)) {
            if (cause != failure && text.indexOf(String.valueOf(cause.getMessage())) < 0) {
                text.append(", caused by ").append(cause);
            }
        }
        String told = Passwords.hideIn(text.toString());
        for (String secret : known) {
            told = told.replace(secret, Passwords.HIDDEN);
        }
        told = Truncation.to(1000, told);
        return failure instanceof DeliveryException sorted
                ? new DeliveryException(sorted.kind(), told, null, sorted.retryAfter())
                : new DeliveryException(DeliveryException.Kind.TEMPORARY, told);
    }
}
