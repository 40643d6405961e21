package io.plop.internal.spi.settings;

import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.text.Spelling;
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
    /** Of mistakes and of warnings, one more than this is kept, which tells that there are more. */
    public static final int MOST_REPORTED = 100;

    private final List<Setting> all = new ArrayList<>();
    private final List<Problem> mistakes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> ignoredIfUnused = new HashSet<>();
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
        if (mistakes.size() <= MOST_REPORTED) {
            mistakes.add(mistake);
        }
        return this;
    }

    /** Notes what is allowed, but is hardly what was meant. */
    public Settings warning(String warning) {
        if (warnings.size() <= MOST_REPORTED) {
            warnings.add(warning);
        }
        return this;
    }

    /** If nothing uses that setting, it is a warning and no mistake. This is for keys that log4php or Logback would ignore. */
    public void ignoreIfUnused(Setting setting) {
        ignoredIfUnused.add(identity(setting));
    }

    /** Identifies a setting across the copies that have another rank, path or value. */
    private static String identity(Setting setting) {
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
        ignoredIfUnused.addAll(weaker.ignoredIfUnused);
        return this;
    }

    /** A copy in which each setting is replaced by what the function gives for it. */
    public Settings flatMap(Function<Setting, Stream<Setting>> replacement) {
        Settings copy = new Settings();
        all.stream().flatMap(replacement).forEach(copy.all::add);
        copy.mistakes.addAll(mistakes);
        copy.warnings.addAll(warnings);
        copy.ignoredIfUnused.addAll(ignoredIfUnused);
        copy.otherOutputs = otherOutputs;
        return copy;
    }

    /** The setting that wins for that key below {@code plop}. */
    public @Nullable Setting find(String key) {
        String wanted = Spelling.relaxed(key);
        return Precedence.winner(
                all.stream()
                        .filter(each ->
                                Spelling.relaxed(String.join("", each.path())).equals(wanted))
                        .toList(),
                each -> each.isBlank() || each.isEmptyList());
    }

    /** The value of that key; empty if it has none, or a wrong one. */
    public <T> Optional<T> find(String key, Class<T> type) {
        try {
            return Optional.ofNullable(find(key)).map(setting -> Values.convert(setting.value(), type));
        } catch (IllegalArgumentException reportedByTheAssembler) {
            return Optional.empty();
        }
    }

    public List<Setting> all() {
        return Collections.unmodifiableList(all);
    }

    public List<Problem> mistakes() {
        return Collections.unmodifiableList(mistakes);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    public boolean isIgnoredIfUnused(Setting setting) {
        return ignoredIfUnused.contains(identity(setting));
    }
}
