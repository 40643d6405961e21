package io.plop.internal.config;

import io.plop.Filter;
import io.plop.Layout;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A component's view of its section. */
final class OptionsView implements ComponentOptions {
    private static final Layout NO_LAYOUT = (event, out) -> {};
    private static final Filter NO_FILTER = event -> Filter.Decision.NEUTRAL;

    private final Section section;
    private final Components components;

    OptionsView(Section section, Components components) {
        this.section = section;
        this.components = components;
    }

    @Override
    public <T> Optional<T> find(String name, Class<T> type) {
        return read(section.child(name), type);
    }

    private <T> Optional<T> read(Section option, Class<T> type) {
        if (type != Layout.class && type != Filter.class) {
            return option.as(Values.boxed(type));
        }
        boolean unset = option.items().stream()
                .allMatch(item -> item.setting().isBlank() || item.setting().isEmptyList());
        Optional<T> made = unset ? Optional.empty() : components.make(type, option);
        if (made.filter(SuppressingFilter.class::isInstance).isPresent()) {
            option.reject("holds events back, and so works only directly under 'filters'");
        }
        return made;
    }

    @Override
    public <T> T require(String name, Class<T> type) {
        int mistakesBefore = section.mistakeCount();
        Optional<T> value = find(name, type);
        if (value.isPresent()) {
            return value.get();
        }
        if (section.mistakeCount() == mistakesBefore) {
            section.missing(name);
        }
        if (type == Layout.class || type == Filter.class) {
            return type.cast(type == Layout.class ? NO_LAYOUT : NO_FILTER);
        }
        return Values.standIn(Values.boxed(type));
    }

    @Override
    public <T> List<T> list(String name, Class<T> type) {
        return section.child(name).list().stream()
                .flatMap(item -> read(item, type).stream())
                .toList();
    }

    @Override
    public Map<String, String> map(String name) {
        Map<String, String> map = new LinkedHashMap<>();
        ListedEntries.byName(section.child(name), List.of())
                .entries(item -> item.rest().size())
                .forEach((key, value) -> verbatim(value).ifPresent(text -> map.put(key, text)));
        return map;
    }

    @Override
    public String verbatim(String name, String fallback) {
        return verbatim(section.child(name)).orElse(fallback);
    }

    private static Optional<String> verbatim(Section option) {
        return Optional.ofNullable(option.winner(setting -> false)).map(Setting::text);
    }

    @Override
    public void warn(String name, String reason) {
        section.child(name).warn(reason);
    }

    @Override
    public long size(String name, long fallback) {
        return section.child(name).asSize().orElse(fallback);
    }

    @Override
    public void reject(String name, String reason) {
        section.child(name).reject(reason);
    }

    @Override
    public boolean isSet(String name) {
        Section option = section.child(name);
        return option.value() != null
                || option.items().stream()
                        .anyMatch(item ->
                                !item.rest().isEmpty() && !item.setting().isBlank());
    }

    @Override
    public boolean has(String name) {
        return section.has(name);
    }

    @Override
    public <T> List<T> each(String name, String what, Function<ComponentOptions, T> reader) {
        return section.child(name).list().stream()
                .map(item -> {
                    T made = reader.apply(new OptionsView(item, components));
                    item.finish(what);
                    return made;
                })
                .toList();
    }

    @Override
    public <T> Optional<T> type(Class<T> choices, T implied) {
        Section type = section.child("type");
        Optional<T> found = (type.isBlank() ? section : type).as(choices);
        if (found.isPresent() || Components.typeOf(section) == null) {
            return found.or(() -> Optional.of(implied));
        }
        // Without a type its options cannot be judged.
        section.ignore(item -> true);
        return Optional.empty();
    }

    @Override
    public Layout layout(String usualType) {
        return components.make(Layout.class, section.child("layout"), usualType).orElse(NO_LAYOUT);
    }

    @Override
    public String typeOf(String name) {
        return Components.builtInTypeOf(section.child(name));
    }

    @Override
    public <T> T shared(Class<T> type) {
        return type.cast(components.shared());
    }

    @Override
    public Optional<String> ownName() {
        return section.ownName();
    }

    @Override
    public String describe(String name) {
        return section.child(name).isBlank()
                ? section.describe()
                : section.child(name).describe();
    }
}
