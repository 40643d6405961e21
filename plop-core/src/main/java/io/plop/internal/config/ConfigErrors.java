package io.plop.internal.config;

import io.plop.ConfigurationException;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The state of one reading: which settings were understood, and everything that is wrong. */
final class ConfigErrors {
    private final Map<String, Problem> byText = new LinkedHashMap<>();
    private final Set<Setting> read = Collections.newSetFromMap(new IdentityHashMap<>());
    private final BiConsumer<String, List<Setting>> listener;
    private final Set<String> warnings;
    private final Set<String> dispensable;
    private int count;

    ConfigErrors(
            List<Problem> earlier,
            List<String> warnings,
            Set<String> dispensable,
            BiConsumer<String, List<Setting>> listener) {
        this.listener = listener;
        this.warnings = new LinkedHashSet<>(warnings);
        this.dispensable = dispensable;
        earlier.forEach(problem -> byText.putIfAbsent(problem.text(), problem));
    }

    void add(Problem problem, List<Setting> blamed) {
        listener.accept(problem.text(), blamed);
        byText.putIfAbsent(problem.text(), problem);
        count++;
    }

    void warn(String message) {
        warnings.add(message);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    boolean isDispensable(Setting setting) {
        return dispensable.contains(Settings.identity(setting));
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
            throw new ConfigurationException(new Problems(byText.values()));
        }
    }
}
