package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.config.Section;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.support.secret.Preset;
import io.plop.internal.support.secret.SecretNames;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * The keys below {@code plop.masking}, each of which an update may replace.
 *
 * @param hashSecret empty for none
 */
record MaskingOptions(
        boolean defaultKeys,
        List<String> keys,
        boolean defaultPresets,
        List<Preset> presets,
        List<TextRule> patterns,
        String hashSecret) {
    static final MaskingOptions DEFAULT = new MaskingOptions(true, List.of(), true, List.of(), List.of(), "");
    static final MaskingOptions NONE = new MaskingOptions(false, List.of(), false, List.of(), List.of(), "");

    private static final int SHORTEST_SECRET = 16;

    /** These with the ones that the section states. */
    MaskingOptions with(Section masking) {
        Section names = masking.child("keys");
        Section rules = masking.child("presets");
        Section expressions = masking.child("patterns");
        MaskingOptions stated = new MaskingOptions(
                masking.child("default-keys").as(Boolean.class).orElse(defaultKeys),
                masking.has("keys") ? keys(names) : keys,
                masking.child("default-presets").as(Boolean.class).orElse(defaultPresets),
                masking.has("presets") ? presets(rules) : presets,
                masking.has("patterns") ? patterns(expressions) : patterns,
                hashSecret(masking.child("hash-secret")));
        masking.finish("masking");
        return stated;
    }

    /** A name that matches nothing would hide nothing, and nobody would notice. So one that may be two is refused. */
    private static List<String> keys(Section list) {
        List<String> names = new ArrayList<>();
        for (Section key : list.list()) {
            key.as(String.class).ifPresent(name -> {
                if (SecretNames.letters(name).isEmpty() || name.contains("*")) {
                    key.reject("must be a name, which then matches as the last words of a key");
                } else if (name.matches("(?s).*[^\\p{L}\\p{M}\\p{Nd}_.\"'\\-].*")) {
                    key.reject("must be one name, whose words are joined by - _ or a dot. Separate names by commas, and"
                            + " put a comment on a line of its own");
                } else {
                    names.add(name);
                }
            });
        }
        return names;
    }

    private static List<Preset> presets(Section list) {
        List<Preset> presets = new ArrayList<>();
        list.list().forEach(preset -> preset.as(Preset.class).ifPresent(presets::add));
        return presets;
    }

    private static List<TextRule> patterns(Section list) {
        List<TextRule> rules = new ArrayList<>();
        // A single pattern is not split at its commas.
        Setting single = list.value();
        boolean isOne = single != null
                && single.value() instanceof String
                && list.items().size() == 1;
        for (Section each : isOne ? List.of(list) : list.list()) {
            try {
                each.as(String.class)
                        .filter(text -> !text.isEmpty())
                        .ifPresent(text -> rules.add(new PatternRule(Pattern.compile(text))));
            } catch (PatternSyntaxException wrong) {
                each.reject("is not a regular expression: " + wrong.getDescription() + " at character "
                        + (wrong.getIndex() + 1));
            }
        }
        return rules;
    }

    private String hashSecret(Section secret) {
        String stated = secret.as(String.class).orElse("");
        if (!stated.isEmpty() && stated.getBytes(UTF_8).length < SHORTEST_SECRET) {
            secret.reject(
                    "must have at least " + SHORTEST_SECRET + " characters, or the masked values could be guessed");
        }
        return secret.isEmpty() ? hashSecret : stated;
    }
}
