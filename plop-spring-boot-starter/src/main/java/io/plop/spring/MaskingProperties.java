package io.plop.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that say what is secret. */
public final class MaskingProperties {

    /** Further names whose values are hidden. */
    private @Nullable List<String> keys;

    /** Whether the usual names, such as password and token, are hidden. True by default. */
    private @Nullable Boolean defaultKeys;

    /** Regular expressions whose matches are hidden in all text. */
    private @Nullable List<String> patterns;

    /** Whether the built-in rules look for secrets in all text. True by default. */
    private @Nullable Boolean defaultPresets;

    /** Built-in rules to add: key-value, url-credentials, bearer-token, jwt, private-key, provider-token, card-number. */
    private @Nullable List<String> presets;

    /** Secret of at least 16 characters. With it, a hidden value becomes its keyed hash. */
    private @Nullable String hashSecret;

    public @Nullable List<String> getKeys() {
        return keys;
    }

    public void setKeys(@Nullable List<String> keys) {
        this.keys = keys;
    }

    public @Nullable Boolean getDefaultKeys() {
        return defaultKeys;
    }

    public void setDefaultKeys(@Nullable Boolean defaultKeys) {
        this.defaultKeys = defaultKeys;
    }

    public @Nullable List<String> getPatterns() {
        return patterns;
    }

    public void setPatterns(@Nullable List<String> patterns) {
        this.patterns = patterns;
    }

    public @Nullable Boolean getDefaultPresets() {
        return defaultPresets;
    }

    public void setDefaultPresets(@Nullable Boolean defaultPresets) {
        this.defaultPresets = defaultPresets;
    }

    public @Nullable List<String> getPresets() {
        return presets;
    }

    public void setPresets(@Nullable List<String> presets) {
        this.presets = presets;
    }

    public @Nullable String getHashSecret() {
        return hashSecret;
    }

    public void setHashSecret(@Nullable String hashSecret) {
        this.hashSecret = hashSecret;
    }
}
