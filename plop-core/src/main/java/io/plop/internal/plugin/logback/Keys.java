package io.plop.internal.plugin.logback;

import io.plop.internal.spi.settings.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the settings below one key, each with the element that it comes from. */
final class Keys {
    private final Branch top;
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

    /** The settings form a tree, so that the time to find one does not grow with their number. */
    private static final class Branch {
        private final Map<String, Branch> children = new LinkedHashMap<>(2);
        private @Nullable Entry entry;

        void collect(List<Entry> into) {
            if (entry != null) {
                into.add(entry);
            }
            children.values().forEach(child -> child.collect(into));
        }
    }

    /** The keys below {@code plop}. */
    Keys() {
        this(new Branch(), List.of());
    }

    private Keys(Branch top, List<String> path) {
        this.top = top;
        this.path = path;
    }

    /** The keys below one such as {@code layout} or {@code queue.size}. */
    Keys at(String key) {
        return below(Setting.split(key));
    }

    /** The keys below a name of the user's, in which a dot or a bracket is a character like any other. */
    Keys named(String name) {
        return below(List.of(name));
    }

    private Keys below(List<String> segments) {
        List<String> longer = new ArrayList<>(path);
        longer.addAll(segments);
        return new Keys(top, List.copyOf(longer));
    }

    /** The keys of a new item at the end of that list. */
    Keys next(String list) {
        Keys items = at(list);
        return items.named(Integer.toString(
                find(items.path).map(branch -> branch.children.size()).orElse(0)));
    }

    /** Sets the key, in place of any earlier value. With an empty key it sets this one's own value. */
    Keys set(String key, Object value, Element source) {
        List<String> whole = at(key).path;
        Branch branch = top;
        for (String segment : whole) {
            branch = branch.children.computeIfAbsent(segment, name -> new Branch());
        }
        branch.entry = new Entry(whole, value.toString(), source);
        return this;
    }

    /** Sets the key to the text of that child, if it has any. */
    Keys copy(Element parent, String child, String key) {
        parent.child(child).filter(each -> !each.text().isEmpty()).ifPresent(each -> set(key, each.text(), each));
        return this;
    }

    Optional<String> get(String key) {
        return find(at(key).path).map(branch -> branch.entry).map(Entry::value);
    }

    /** The settings at and below this key. */
    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        find(path).ifPresent(branch -> branch.collect(entries));
        return entries;
    }

    /** Takes back the settings at and below this key. Of a list's items, only the last may be taken back. */
    void clear() {
        int last = path.size() - 1;
        find(path.subList(0, last)).ifPresent(parent -> parent.children.remove(path.get(last)));
    }

    private Optional<Branch> find(List<String> segments) {
        Branch branch = top;
        for (int i = 0; branch != null && i < segments.size(); i++) {
            branch = branch.children.get(segments.get(i));
        }
        return Optional.ofNullable(branch);
    }
}
