package io.plop.internal.config;

import io.plop.ConfigurationException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The state of one reading: which settings were understood, and everything that is wrong. */
final class ConfigErrors {
    private final Set<String> messages;
    private final Set<Setting> read = Collections.newSetFromMap(new IdentityHashMap<>());
    private int count;

    ConfigErrors(List<String> earlier) {
        messages = new LinkedHashSet<>(earlier);
    }

    void add(String message) {
        messages.add(message);
        count++;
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
        if (!messages.isEmpty()) {
            throw new ConfigurationException(List.copyOf(messages));
        }
    }
}
