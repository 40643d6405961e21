package io.plop.internal.plugin.logback;

import io.plop.internal.spi.settings.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One key in a tree of settings, each of which has the element that it comes from. */
final class Keys {
    private final List<String> path;
    private final Map<String, Keys> children = new LinkedHashMap<>(2);
    private @Nullable Entry entry;

    /** One setting, and the element to blame for it. */
    record Entry(List<String> path, String value, Element source) {
        boolean isBelow(List<String> prefix) {
            return path.size() >= prefix.size()
                    && path.subList(0, prefix.size()).equals(prefix);
        }

        Setting toSetting() {
            return new Setting(path, value, "<" + source.name() + ">", source.origin(), 0, false);
        }
    }

    /** The keys below {@code plop}. */
    Keys() {
        this(List.of());
    }

    private Keys(List<String> path) {
        this.path = path;
    }

    /** The keys below one such as {@code layout} or {@code queue.size}. */
    Keys at(String key) {
        return at(Setting.split(key));
    }

    Keys at(List<String> segments) {
        Keys keys = this;
        for (String segment : segments) {
            keys = keys.named(segment);
        }
        return keys;
    }

    /** The keys below a name of the user's, in which a dot or a bracket is a character like any other. */
    Keys named(String name) {
        return children.computeIfAbsent(
                name,
                absent -> new Keys(Stream.concat(path.stream(), Stream.of(name)).toList()));
    }

    /** The keys of a new item at the end of that list. */
    Keys next(String list) {
        Keys items = at(list);
        return items.named(Integer.toString(items.children.size()));
    }

    /** Sets the key, in place of any earlier value. With an empty key it sets this one's own value. */
    Keys set(String key, Object value, Element source) {
        Keys keys = at(key);
        keys.entry = new Entry(keys.path, value.toString(), source);
        return this;
    }

    /** Sets the key to the text of that child, if it has any. */
    Keys copy(Element parent, String child, String key) {
        parent.childWithText(child).ifPresent(each -> set(key, each.text(), each));
        return this;
    }

    Optional<String> get(String key) {
        return Optional.ofNullable(at(key).entry).map(Entry::value);
    }

    /** The settings at and below this key. */
    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(entry == null ? List.of() : List.of(entry));
        children.values().forEach(child -> entries.addAll(child.entries()));
        return entries;
    }

    /** Takes back the settings at and below this key. */
    void clear() {
        entry = null;
        children.clear();
    }
}
