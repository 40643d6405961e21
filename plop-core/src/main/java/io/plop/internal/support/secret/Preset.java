package io.plop.internal.support.secret;

/** The built-in rules for text, by the names that {@code plop.masking.presets} takes. */
public enum Preset {
    KEY_VALUE,
    URL_CREDENTIALS,
    BEARER_TOKEN,
    JWT,
    PRIVATE_KEY,
    PROVIDER_TOKEN,
    CARD_NUMBER
}
