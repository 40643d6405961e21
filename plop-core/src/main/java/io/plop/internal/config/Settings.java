package io.plop.internal.config;

import io.plop.internal.spi.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a source of configuration says, and the mistakes found while reading it. */
public final class Settings {
    private final List<Setting> all = new ArrayList<>();
    private final List<Problem> mistakes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> dispensable = new HashSet<>();
    private boolean otherOutputs;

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
        return mistake(Problem.of(Problem.Kind.INVALID, mistake));
    }

    public Settings mistake(Problem mistake) {
        if (mistakes.size() <= Reading.MOST_REPORTED) {
            mistakes.add(mistake);
        }
        return this;
    }

    /** Notes what is allowed, but is hardly what was meant. */
    public Settings warning(String warning) {
        if (warnings.size() <= Reading.MOST_REPORTED) {
            warnings.add(warning);
        }
        return this;
    }

    /** If nothing uses that setting, it is a warning and no mistake. This is for keys that log4php or Logback would ignore. */
    public void dispensable(Setting setting) {
        dispensable.add(identity(setting));
    }

    /** Identifies a setting across the copies that have another rank, path or value. */
    static String identity(Setting setting) {
        return setting.key() + ' ' + setting.origin();
    }

    /** Turns off the warning that errors reach no appender, as Logback runs further ones or the source checks that itself. */
    public Settings withOtherOutputs() {
        otherOutputs = true;
        return this;
    }

    public boolean hasOtherOutputs() {
        return otherOutputs;
    }

    /** Adds settings that all of these override. */
    public Settings addBelow(Settings weaker) {
        int offset = all.stream().mapToInt(Setting::rank).max().orElse(0) + 1;
        weaker.all.forEach(setting -> all.add(setting.withRank(setting.rank() + offset)));
        mistakes.addAll(weaker.mistakes);
        warnings.addAll(weaker.warnings);
        dispensable.addAll(weaker.dispensable);
        return this;
    }

    /** A copy in which each setting is replaced by what the function gives for it. */
    public Settings flatMap(Function<Setting, Stream<Setting>> replacement) {
        Settings copy = new Settings();
        all.stream().flatMap(replacement).forEach(copy.all::add);
        copy.mistakes.addAll(mistakes);
        copy.warnings.addAll(warnings);
        copy.dispensable.addAll(dispensable);
        copy.otherOutputs = otherOutputs;
        return copy;
    }

    /** The setting that wins for that key below {@code plop}. */
    public @Nullable Setting find(String key) {
        return read().child(key).value();
    }

    /** The value of that key; empty if it has none, or a wrong one. */
    public <T> Optional<T> find(String key, Class<T> type) {
        return read().child(key).as(type);
    }

    public List<Setting> all() {
        return Collections.unmodifiableList(all);
    }

    /** Begins one reading of these settings. */
    public Section read() {
        List<Section.Item> items =
                all.stream().map(each -> new Section.Item(each, each.path())).toList();
        return new Section(items, new Reading(mistakes, warnings, dispensable));
    }
}
