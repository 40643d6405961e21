package io.plop.internal.plugin.log4php;

import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates log4php's array form into settings that remember the keys and lines they were written with. */
final class ArrayTranslator {
    private static final Set<String> BOOLEANS = Set.of(
            "append",
            "dry",
            "compress",
            "additivity",
            "acceptonmatch",
            "htmllinebreaks",
            "locationinfo",
            "log4jnamespace",
            "threadprinting",
            "categoryprefixing",
            "contextprinting",
            "microsecondsprinting");

    private final Settings settings;
    private final @Nullable Placeholders placeholders;

    /** A value of the array form, and its key for messages where it has no place in a file. */
    private record Item(@Nullable Object value, String key) {}

    /** {@code placeholders} is null if the reader has filled them in. */
    ArrayTranslator(Settings settings, @Nullable Placeholders placeholders) {
        this.settings = settings;
        this.placeholders = placeholders;
    }

    static Settings read(Map<String, ?> config, Placeholders placeholders) {
        return new ArrayTranslator(new Settings(), placeholders).translate(config);
    }

    Settings translate(Map<String, ?> config) {
        Function<String, Item> top = keys(
                new Item(config, ""),
                "threshold",
                "appenders",
                "rootLogger",
                "loggers",
                "renderers",
                "defaultRenderer");
        put(top.apply("threshold"), "threshold");
        entries(top.apply("appenders")).forEach(this::appender);
        // Unlike Plop's, log4php's root has only the appenders that it names.
        settings.set("root.appenders", "");
        logger(top.apply("rootLogger"), List.of("root"));
        entries(top.apply("loggers"))
                .forEach((name, logger) ->
                        logger(logger, name.equalsIgnoreCase("root") ? List.of("root") : List.of("loggers", name)));
        int index = 0;
        for (Item renderer : entries(top.apply("renderers")).values()) {
            Function<String, Item> keys = keys(renderer, "renderedClass", "renderingClass");
            List<String> path = List.of("renderers", Integer.toString(index++));
            putClass(keys.apply("renderedClass"), below(path, "rendered-class"));
            putClass(keys.apply("renderingClass"), below(path, "rendering-class"));
        }
        putClass(top.apply("defaultRenderer"), List.of("default-renderer"));
        return settings;
    }

    private void logger(Item logger, List<String> path) {
        Function<String, Item> keys = keys(logger, "level", "appenders", "additivity");
        setting(keys.apply("level"), below(path, "level"))
                .filter(level -> !level.text().strip().matches("(?i)inherited|null"))
                .ifPresent(settings::add);
        if (path.size() > 1) {
            put(keys.apply("additivity"), below(path, "additivity"));
        }
        int index = 0;
        for (Item name : entries(keys.apply("appenders")).values()) {
            setting(name, below(below(path, "appenders"), Integer.toString(index++)))
                    .ifPresent(this::putDispensable);
        }
    }

    private void appender(String name, Item appender) {
        List<String> path = List.of("appenders", name);
        Function<String, Item> keys = keys(appender, "class", "threshold", "params", "layout", "filters");
        put(keys.apply("threshold"), below(path, "threshold"));
        Optional<Log4phpClass> type = component(keys, path, "discard");
        Item layout = keys.apply("layout");
        Optional<String> usual = type.flatMap(Log4phpClass::usualLayout);
        if (layout.value() == null && usual.isPresent()) {
            layout = new Item(Map.of("class", usual.get()), layout.key());
        }
        // log4php's null and database appenders accept a layout that they never use.
        if (layout.value() != null
                && type.filter(known -> !known.type().matches("discard|jdbc")).isPresent()) {
            component(keys(layout, "class", "params"), below(path, "layout"), "simple");
        }
        int index = 0;
        for (Item filter : entries(keys.apply("filters")).values()) {
            component(
                    keys(filter, "class", "params"),
                    below(below(path, "filters"), Integer.toString(index++)),
                    "deny-all");
        }
    }

    /** If the class is wrong, the component gets the type {@code standIn}, so that references to it are not reported too. */
    private Optional<Log4phpClass> component(Function<String, Item> keys, List<String> path, String standIn) {
        Map<String, Item> parameters = entries(keys.apply("params"));
        Setting named = setting(keys.apply("class"), below(path, "type")).orElse(null);
        Log4phpClass type;
        try {
            if (named == null || named.text().isBlank()) {
                throw new IllegalArgumentException("is missing");
            }
            type = Log4phpClass.of(named.text().strip());
        } catch (IllegalArgumentException wrong) {
            settings.mistake(
                    (named == null ? keys.apply("class").key() : named.describe()) + ": " + wrong.getMessage());
            put(new Item(standIn, ""), below(path, "type"));
            return Optional.empty();
        }
        if (!type.needed().isEmpty() && parameters.keySet().stream().allMatch("acceptOnMatch"::equalsIgnoreCase)) {
            return Optional.empty();
        }
        settings.add(named.withValue(type.type()));
        type.defaults().forEach((option, value) -> put(new Item(value, option), below(path, option)));
        List<Setting> given = new ArrayList<>();
        parameters.forEach(
                (name, value) -> setting(value, below(path, type.option(name))).ifPresent(given::add));
        RemoteParameters.translate(type.type(), given, settings).forEach(this::putDispensable);
        return Optional.of(type);
    }

    /** log4php goes on without a parameter or an appender that it does not know. In Java code those are mistakes. */
    private void putDispensable(Setting setting) {
        if (setting.origin() != null) {
            settings.ignoreIfUnused(setting);
        }
        put(setting);
    }

    private void put(Item item, String key) {
        put(item, List.of(key));
    }

    private void put(Item item, List<String> path) {
        setting(item, path).ifPresent(this::put);
    }

    private void put(Setting setting) {
        String option = Spelling.relaxed(setting.path().get(setting.path().size() - 1));
        String text = setting.text().strip();
        if (BOOLEANS.contains(option) && text.matches("(?i)|none|null")) {
            settings.add(setting.withValue(false));
        } else if (option.equals("target")) {
            settings.add(setting.withValue(text.replaceFirst("(?i)^php://", "")));
        } else if (placeholders == null || option.equals("pattern")) {
            settings.add(setting);
        } else {
            placeholders.addFilled(setting, settings);
        }
    }

    private void putClass(Item item, List<String> path) {
        setting(item, path)
                .ifPresent(setting -> settings.add(
                        setting.value() instanceof String name
                                ? setting.withValue(Log4phpClass.javaName(name))
                                : setting));
    }

    private Optional<Setting> setting(Item item, List<String> path) {
        Object value = item.value();
        if (value instanceof FileValue located) {
            return Optional.of(new Setting(path, located.text(), located.key(), located.origin(), 0, false));
        }
        if (value instanceof Map<?, ?> || value instanceof Collection<?>) {
            settings.mistake(item.key() + ": takes a single value");
            return Optional.empty();
        }
        return Optional.ofNullable(value).map(present -> new Setting(path, present, item.key(), null, 0, false));
    }

    /** The entries of a map, or of a list by their index. */
    private Map<String, Item> entries(Item parent) {
        Map<String, Item> entries = new LinkedHashMap<>();
        BiConsumer<Object, @Nullable Object> add = (key, value) -> entries.put(
                String.valueOf(key),
                new Item(value, parent.key().isEmpty() ? String.valueOf(key) : parent.key() + "." + key));
        Object value = parent.value() instanceof Object[] array ? Arrays.asList(array) : parent.value();
        if (value instanceof Map<?, ?> map) {
            map.forEach(add);
        } else if (value instanceof Collection<?> items) {
            items.forEach(item -> add.accept(entries.size(), item));
        } else if (value != null) {
            settings.mistake(parent.key() + ": takes a map or a list");
        }
        return entries;
    }

    /** The values of a map that may have only those keys. */
    private Function<String, Item> keys(Item parent, String... allowed) {
        Map<String, Item> found = new HashMap<>();
        entries(parent).forEach((key, item) -> {
            if (Stream.of(allowed).noneMatch(key::equalsIgnoreCase)) {
                settings.mistake(
                        item.key() + ": log4php has no key '" + key + "' here" + Spelling.hint(key, List.of(allowed)));
            }
            found.put(key.toLowerCase(Locale.ROOT), item);
        });
        return key -> found.getOrDefault(key.toLowerCase(Locale.ROOT), new Item(null, parent.key() + "." + key));
    }

    private static List<String> below(List<String> path, String segment) {
        return Stream.concat(path.stream(), Stream.of(segment)).toList();
    }
}
