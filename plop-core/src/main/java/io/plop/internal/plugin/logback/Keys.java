package io.plop.internal.plugin.logback;

import io.plop.internal.config.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the settings below one key, each with the element that it comes from. */
final class Keys {
    private final List<Entry> entries;
    private final List<String> path;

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
        this(new ArrayList<>(), List.of());
    }

    private Keys(List<Entry> entries, List<String> path) {
        this.entries = entries;
        this.path = path;
    }

    /** The keys below one such as {@code layout} or {@code queue.size}. */
    Keys at(String key) {
        return new Keys(
                entries,
                Stream.concat(path.stream(), Setting.split(key).stream()).toList());
    }

    /** The keys below a name of the user's, in which a dot or a bracket is a character like any other. */
    Keys named(String name) {
        return new Keys(entries, Stream.concat(path.stream(), Stream.of(name)).toList());
    }

    /** The keys of a new item at the end of that list. */
    Keys next(String list) {
        Keys items = at(list);
        int depth = items.path.size();
        return items.named(Integer.toString(items.entries().stream()
                .filter(entry -> entry.path.size() > depth)
                .mapToInt(entry -> Integer.parseInt(entry.path.get(depth)) + 1)
                .max()
                .orElse(0)));
    }

    /** Sets the key, in place of any earlier value. With an empty key it sets this one's own value. */
    Keys set(String key, Object value, Element source) {
        List<String> whole = at(key).path;
        entries.removeIf(entry -> entry.path.equals(whole));
        entries.add(new Entry(whole, value.toString(), source));
        return this;
    }

    /** Sets the key to the text of that child, if it has any. */
    Keys copy(Element parent, String child, String key) {
        parent.child(child).filter(each -> !each.text().isEmpty()).ifPresent(each -> set(key, each.text(), each));
        return this;
    }

    Optional<String> get(String key) {
        List<String> whole = at(key).path;
        return entries.stream()
                .filter(entry -> entry.path.equals(whole))
                .map(Entry::value)
                .findFirst();
    }

    /** The settings at and below this key. */
    List<Entry> entries() {
        return entries.stream().filter(entry -> entry.isBelow(path)).toList();
    }

    /** Takes back the settings at and below this key. */
    void clear() {
        entries.removeIf(entry -> entry.isBelow(path));
    }
}
