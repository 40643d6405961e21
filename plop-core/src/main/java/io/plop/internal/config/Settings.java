package io.plop.internal.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What a source of configuration says, and the mistakes found while reading it. */
public final class Settings {
    private final List<Setting> all = new ArrayList<>();
    private final List<String> mistakes = new ArrayList<>();

    public Settings add(Setting setting) {
        all.add(setting);
        return this;
    }

    /** Adds a setting with its placeholders filled. A list of appenders that they leave blank is unset, not empty. */
    public Settings addFilled(Setting raw, String filled) {
        boolean unset = filled.isBlank()
                && !raw.text().isBlank()
                && raw.path().get(raw.path().size() - 1).equalsIgnoreCase("appenders");
        return unset ? this : add(raw.withValue(filled));
    }

    /** Adds a setting made in code. The key has no {@code plop.} in front. */
    public Settings set(String key, Object value) {
        return add(new Setting(Setting.split(key), value, "plop." + key, null, 0, false));
    }

    public Settings mistake(String mistake) {
        mistakes.add(mistake);
        return this;
    }

    /** Adds settings that all of these override. */
    public Settings addBelow(Settings weaker) {
        int offset = all.stream().mapToInt(Setting::rank).max().orElse(0) + 1;
        weaker.all.forEach(setting -> all.add(setting.withRank(setting.rank() + offset)));
        mistakes.addAll(weaker.mistakes);
        return this;
    }

    public List<Setting> all() {
        return Collections.unmodifiableList(all);
    }

    /** Begins one reading of these settings. */
    public Section read() {
        List<Section.Item> items =
                all.stream().map(each -> new Section.Item(each, each.path())).toList();
        return new Section("plop", items, new ConfigErrors(mistakes));
    }
}
