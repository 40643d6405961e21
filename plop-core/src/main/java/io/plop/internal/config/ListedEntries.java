package io.plop.internal.config;

import io.plop.internal.config.Section.Item;
import io.plop.internal.spi.settings.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads entries that belong under their names, but were written as a list with dashes. */
public final class ListedEntries {
    private ListedEntries() {}

    /**
     * The section as if {@code - com.acme: debug}, or an item with {@code name: com.acme}, had been written without the
     * list.
     *
     * @param keys what an entry may hold, and so cannot be its name; empty if it is a single value
     */
    public static Section byName(Section section, List<String> keys) {
        List<Item> items = new ArrayList<>();
        Map<String, List<Item>> listed = new LinkedHashMap<>();
        for (Item item : section.items()) {
            String first = item.rest().isEmpty() ? "" : item.rest().get(0);
            if (Setting.isIndex(first) && item.setting().key().contains("[" + first + "]")) {
                listed.computeIfAbsent(item.setting().rank() + " " + first, any -> new ArrayList<>())
                        .add(item);
            } else {
                items.add(item);
            }
        }
        listed.values().forEach(entry -> items.addAll(named(entry, keys, section)));
        return section.with(items);
    }

    private static List<Item> named(List<Item> entry, List<String> keys, Section section) {
        List<Item> inside = entry.stream().map(item -> item.skip(1)).toList();
        Item name = inside.stream()
                .filter(item -> !keys.isEmpty() && item.rest().equals(List.of("name")))
                .findFirst()
                .orElse(null);
        if (name != null) {
            section.with(List.of(name)).ignore(item -> true);
            return inside.stream()
                    .filter(item -> !item.equals(name))
                    .map(item -> new Item(
                            item.setting(),
                            Stream.concat(Stream.of(name.setting().text().strip()), item.rest().stream())
                                    .toList()))
                    .toList();
        }
        if (inside.stream()
                .noneMatch(item ->
                        item.rest().isEmpty() || keys.contains(item.rest().get(0)))) {
            return inside;
        }
        // A number in brackets may be meant as a name, but a list starts at 0.
        Item first = entry.get(0);
        if (first.rest().get(0).equals("0") && !first.setting().isBlank()) {
            section.reject(
                    first.setting(), "has no name, only a place in a list; write it under a name, without dashes");
        }
        return entry;
    }
}
