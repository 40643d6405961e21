package io.plop.internal.config;

import io.plop.ConfigurationException;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The state of one reading: which settings were understood, and everything that is wrong. */
final class Reading {

    private final Map<String, Problem> byText = new LinkedHashMap<>();
    private final Set<Setting> read = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<String> warnings;
    private final Settings settings;
    private int count;

    Reading(Settings settings) {
        this.warnings = new LinkedHashSet<>(settings.warnings());
        this.settings = settings;
        settings.mistakes().forEach(problem -> byText.putIfAbsent(problem.text(), problem));
    }

    void add(Problem problem) {
        if (byText.size() <= Settings.MOST_REPORTED) {
            byText.putIfAbsent(problem.text(), problem);
        }
        count++;
    }

    void warn(String message) {
        if (warnings.size() <= Settings.MOST_REPORTED) {
            warnings.add(message);
        }
    }

    List<String> warnings() {
        return firstOf(warnings, "there are further warnings, which are not shown");
    }

    boolean isIgnoredIfUnused(Setting setting) {
        return settings.isIgnoredIfUnused(setting);
    }

    /** A number that grows with every mistake. */
    int count() {
        return count;
    }

    void markRead(Setting setting) {
        read.add(setting);
    }

    boolean wasRead(Setting setting) {
        return read.contains(setting);
    }

    void throwIfAny() {
        if (!byText.isEmpty()) {
            throw new ConfigurationException(new Problems(firstOf(
                    byText.values(),
                    Problem.of(Problem.Kind.INVALID, "there are further mistakes, which are not shown"))));
        }
    }

    private static <T> List<T> firstOf(Collection<T> all, T more) {
        return Stream.concat(
                        all.stream().limit(Settings.MOST_REPORTED),
                        all.size() > Settings.MOST_REPORTED ? Stream.of(more) : Stream.empty())
                .toList();
    }
}
