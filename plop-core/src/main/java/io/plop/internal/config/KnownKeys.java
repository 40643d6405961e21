package io.plop.internal.config;

import io.plop.internal.config.Section.Item;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.text.Spelling;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The keys that were asked of one section. Any other is unknown, and these are the candidates for "did you mean". */
final class KnownKeys {
    private final Set<String> asked = new LinkedHashSet<>();
    private final Set<String> missing = new LinkedHashSet<>();

    void add(String name) {
        asked.add(name);
    }

    void addMissing(String name) {
        missing.add(name);
    }

    int missingCount() {
        return missing.size();
    }

    /** The known key that the item lies at or below. */
    Optional<String> keyOf(Item item) {
        return asked.stream().filter(name -> item.spells(name) > 0).findFirst();
    }

    boolean isMisspeltMissingKey(Item item) {
        return !item.rest().isEmpty()
                && Spelling.nearest(item.rest().get(0), missing).isPresent();
    }

    /** Reports the section's unread settings, and then the missing keys that none of those was meant to be. */
    void check(Section section, String what, Reading reading) {
        for (Item item : section.items()) {
            Setting setting = item.setting();
            if (reading.wasRead(setting) || setting.isBlank() || setting.isEmptyList()) {
                continue;
            }
            String known = keyOf(item).orElse(null);
            if (item.rest().isEmpty()
                    || (known != null && item.spells(known) == item.rest().size())) {
                section.reject(setting, "takes keys below it, not a value");
            } else if (known != null) {
                missing.remove(known);
                boolean isList = Setting.isIndex(item.rest().get(item.rest().size() - 1));
                section.reject(setting, "'" + known + "' takes a value, not " + (isList ? "a list" : "keys below it"));
            } else {
                String whole = String.join("-", item.rest());
                String word = Spelling.nearest(whole, asked).isPresent()
                        ? whole
                        : item.rest().get(0);
                if (!reading.isIgnoredIfUnused(setting)) {
                    Spelling.nearest(word, asked).ifPresent(missing::remove);
                }
                section.rejectUnused(setting, what + " has no key '" + word + "'" + Spelling.hint(word, asked));
            }
        }
        missing.forEach(name -> section.reject(what + " needs '" + name + "'"));
    }
}
