package io.plop.spring;

import java.util.List;

/**
 * The keys that say what is secret.
 *
 * @param keys Further names whose values are hidden.
 * @param defaultKeys Whether the usual names, such as password and token, are hidden. True by default.
 * @param patterns Regular expressions whose matches are hidden in all text.
 * @param defaultPresets Whether the built-in rules look for secrets in all text. True by default.
 * @param presets Built-in rules to add: key-value, url-credentials, bearer-token, jwt, private-key, provider-token,
 *     card-number.
 * @param hashSecret Secret of at least 16 characters. With it, a hidden value becomes its keyed hash.
 */
public record MaskingProperties(
        List<String> keys,
        Boolean defaultKeys,
        List<String> patterns,
        Boolean defaultPresets,
        List<String> presets,
        String hashSecret) {}
