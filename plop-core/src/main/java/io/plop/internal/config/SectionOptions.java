package io.plop.internal.config;

import io.plop.Filter;
import io.plop.Layout;
import io.plop.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A component's view of its section. */
public final class SectionOptions implements Options {
    private static final Layout NO_LAYOUT = (event, out) -> {};
    private static final Filter NO_FILTER = event -> Filter.Decision.NEUTRAL;

    private final Section section;
    private final Components components;

    SectionOptions(Section section, Components components) {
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
        boolean blank = option.items().stream()
                .allMatch(item -> "".equals(item.setting().value()));
        Optional<T> made = blank ? Optional.empty() : components.make(type, option);
        if (made.filter(SuppressingFilter.class::isInstance).isPresent()) {
            option.reject("holds events back, and so works only directly under 'filters'");
        }
        return made;
    }

    @Override
    public <T> T require(String name, Class<T> type) {
        int mistakesBefore = section.mistakeCount();
        Optional<T> value = find(name, type).filter(found -> !"".equals(found));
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
        section.child(name)
                .entries(item -> item.rest().size())
                .forEach((key, value) -> value.as(String.class).ifPresent(text -> map.put(key, text)));
        return map;
    }

    @Override
    public long size(String name, long fallback) {
        return section.child(name).asSize().orElse(fallback);
    }

    @Override
    public void reject(String name, String reason) {
        section.child(name).reject(reason);
    }

    /** Whether the option, or a key below it, has a value. Asking counts as reading it. */
    public boolean isSet(String name) {
        Section option = section.child(name);
        Setting own = option.value();
        return own != null ? !own.text().isBlank() : !option.isEmpty();
    }

    public <T> T shared(Class<T> type) {
        return type.cast(components.shared());
    }

    /** The name that the user gave this component, which only appenders have. */
    public Optional<String> ownName() {
        return section.ownName();
    }

    /** Where an option is set, for a mistake that comes to light later. */
    public String describe(String name) {
        return section.child(name).isEmpty()
                ? section.describe()
                : section.child(name).describe();
    }
}
