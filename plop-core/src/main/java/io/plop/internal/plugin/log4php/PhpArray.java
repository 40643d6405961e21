package io.plop.internal.plugin.log4php;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map of log4php's array form, which a reader fills in. Of two entries with one key, the last wins. */
final class PhpArray extends AbstractMap<String, Object> {
    private final Map<String, Object> entries = new LinkedHashMap<>();

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return entries.entrySet();
    }

    void set(String key, @Nullable Object value) {
        if (value != null) {
            entries.put(key, value);
        }
    }

    /** The node under that key, made if need be. */
    PhpArray at(String key) {
        return (PhpArray) entries.computeIfAbsent(key, each -> new PhpArray());
    }

    /** A new node under that key, in place of any earlier one. */
    PhpArray fresh(String key) {
        entries.remove(key);
        return at(key);
    }

    /** Adds an item, where this node is a list. */
    void add(@Nullable Object item) {
        set(Integer.toString(entries.size()), item);
    }

    /** Adds a new node as an item. */
    PhpArray addNode() {
        return at(Integer.toString(entries.size()));
    }
}
