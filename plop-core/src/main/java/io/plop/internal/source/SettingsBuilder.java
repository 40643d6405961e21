package io.plop.internal.source;

import io.plop.Appender;
import io.plop.ConfigBuilder;
import io.plop.Configurator;
import io.plop.Enricher;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Level;
import io.plop.Renderer;
import io.plop.internal.config.Update;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the fluent calls of a {@link Configurator} into the settings that the same {@code plop.*} keys would give. */
public final class SettingsBuilder implements ConfigBuilder {
    // By declaration, so that declaring a name again replaces all that was said of it.
    private final Map<List<String>, Declaration> declarations = new LinkedHashMap<>();
    private final Declaration top = declare();

    private final Set<String> removedLoggers = new HashSet<>();
    private final Set<String> removedAppenders = new HashSet<>();

    private SettingsBuilder() {}

    public static Update run(Configurator configurator) {
        SettingsBuilder builder = new SettingsBuilder();
        configurator.configure(builder);
        Settings settings = new Settings();
        builder.declarations.forEach((prefix, declaration) -> declaration.values.forEach((key, value) -> {
            List<String> path =
                    Stream.concat(prefix.stream(), Setting.split(key).stream()).toList();
            settings.add(new Setting(path, value, "plop." + String.join(".", path), null, 0, false));
        }));
        return new Update(settings, builder.removedLoggers, builder.removedAppenders);
    }

    private Declaration declare(String... prefix) {
        Declaration declaration = new Declaration();
        declarations.put(List.of(prefix), declaration);
        return declaration;
    }

    @Override
    public ConfigBuilder threshold(Level level) {
        top.put("threshold", level);
        return this;
    }

    @Override
    public ConfigBuilder masking(Map<String, ?> options) {
        options.forEach((key, value) -> top.put("masking." + key, value));
        return this;
    }

    @Override
    public ConfigBuilder debugOnError(Map<String, ?> options) {
        Declaration onError = declare("debug-on-error");
        onError.put("enabled", true);
        options.forEach(onError::put);
        return this;
    }

    @Override
    public ConfigBuilder debugFor(List<? extends Map<String, ?>> rules) {
        Declaration list = declare("debug-for");
        list.put("", "");
        rules.forEach(rule -> list.put(list.nextItem(""), rule));
        return this;
    }

    @Override
    public ConfigBuilder maxEventSize(long bytes) {
        top.put("max-event-size", bytes);
        return this;
    }

    @Override
    public ConfigBuilder logger(String name, Consumer<LoggerSettings> settings) {
        return removeLogger(name).amend(name, settings);
    }

    @Override
    public ConfigBuilder amend(String logger, Consumer<LoggerSettings> settings) {
        String name = LoggerNames.canonical(logger);
        Declaration declaration = declarations.computeIfAbsent(List.of("loggers", name), key -> new Declaration());
        declaration.values.putIfAbsent("level", "");
        settings.accept(new LoggerBuilder(declaration));
        return this;
    }

    @Override
    public ConfigBuilder removeLogger(String name) {
        declarations.remove(List.of("loggers", LoggerNames.canonical(name)));
        removedLoggers.add(LoggerNames.canonical(name));
        return this;
    }

    @Override
    public ConfigBuilder removeAppender(String name) {
        declarations.remove(List.of("appenders", name));
        removedAppenders.add(name);
        return this;
    }

    @Override
    public ConfigBuilder appender(String name, String type, Consumer<AppenderSettings> settings) {
        settings.accept(new AppenderBuilder(declare("appenders", name)).set("type", type));
        return this;
    }

    @Override
    public ConfigBuilder appender(String name, Appender appender, Consumer<AppenderSettings> settings) {
        settings.accept(new AppenderBuilder(declare("appenders", name)).set("type", appender));
        return this;
    }

    @Override
    public <T> ConfigBuilder renderer(Class<T> type, Renderer<? super T> renderer) {
        String item = top.nextItem("renderers");
        top.put(item + ".rendered-class", type);
        top.put(item + ".rendering-class", renderer);
        return this;
    }

    @Override
    public ConfigBuilder defaultRenderer(Renderer<Object> renderer) {
        top.put("default-renderer", renderer);
        return this;
    }

    @Override
    public ConfigBuilder enricher(Enricher enricher) {
        top.put(top.nextItem("enrichers"), enricher);
        return this;
    }

    private static final class Declaration {
        final Map<String, Object> values = new LinkedHashMap<>();
        private final Map<String, Integer> listSizes = new HashMap<>();

        void put(String key, @Nullable Object value) {
            if (value instanceof Map<?, ?> nested) {
                nested.forEach((name, inner) -> put(key + "." + name, inner));
            } else if (value instanceof Collection<?> items && items.stream().anyMatch(Map.class::isInstance)) {
                int index = 0;
                for (Object item : items) {
                    put(key + "[" + index++ + "]", item);
                }
            } else {
                values.put(key, Objects.requireNonNull(value, key));
            }
        }

        String nextItem(String list) {
            return list + "[" + (listSizes.merge(list, 1, Integer::sum) - 1) + "]";
        }

        void putComponent(String key, Object type, Map<String, ?> options) {
            values.keySet().removeIf(earlier -> earlier.startsWith(key + "."));
            put(key + ".type", type);
            put(key, options);
        }
    }

    private record LoggerBuilder(Declaration logger) implements LoggerSettings {

        @Override
        public LoggerSettings level(Level level) {
            logger.put("level", level);
            return this;
        }

        @Override
        public LoggerSettings appenders(String... names) {
            logger.put("appenders", "");
            for (String name : names) {
                logger.put(logger.nextItem("appenders"), name);
            }
            return this;
        }

        @Override
        public LoggerSettings additivity(boolean additive) {
            logger.put("additivity", additive);
            return this;
        }

        @Override
        public LoggerSettings filter(String type, Map<String, ?> options) {
            logger.putComponent(logger.nextItem("filters"), type, options);
            return this;
        }

        @Override
        public LoggerSettings filter(Filter filter) {
            logger.putComponent(logger.nextItem("filters"), filter, Map.of());
            return this;
        }
    }

    private record AppenderBuilder(Declaration appender) implements AppenderSettings {

        @Override
        public AppenderSettings set(String option, Object value) {
            appender.put(option, value);
            return this;
        }

        @Override
        public AppenderSettings layout(String type, Map<String, ?> options) {
            appender.putComponent("layout", type, options);
            return this;
        }

        @Override
        public AppenderSettings layout(Layout layout) {
            appender.putComponent("layout", layout, Map.of());
            return this;
        }

        @Override
        public AppenderSettings filter(String type, Map<String, ?> options) {
            appender.putComponent(appender.nextItem("filters"), type, options);
            return this;
        }

        @Override
        public AppenderSettings filter(Filter filter) {
            appender.putComponent(appender.nextItem("filters"), filter, Map.of());
            return this;
        }
    }
}
