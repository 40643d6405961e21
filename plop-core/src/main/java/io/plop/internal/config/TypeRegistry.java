package io.plop.internal.config;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.spi.plugin.BundledPlugin;
import io.plop.internal.spi.text.Spelling;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;

/** Finds what a {@code type} means: a name that a plugin gave, or a class. */
public final class TypeRegistry {
    private static final Set<String> CONNECTORS = Set.of("mail", "mailevent", "kafka", "opentelemetry");

    private final ClassLoader loader;
    private final List<Plugin> plugins;
    private final Queue<Class<? extends Plugin>> unsearched =
            new ArrayDeque<>(List.of(BundledPlugin.class, Plugin.class));

    public TypeRegistry(ClassLoader loader, List<Plugin> plugins) {
        this.loader = loader;
        this.plugins = new ArrayList<>(plugins);
    }

    /** Throws {@code IllegalArgumentException} if there is no such type. */
    Function<Options, ?> factory(Class<?> kind, String type) {
        List<String> names = new ArrayList<>();
        for (Plugin plugin : plugins) {
            for (var entry : typesOf(plugin, kind).entrySet()) {
                if (Spelling.relaxed(entry.getKey()).equals(Spelling.relaxed(type))) {
                    return entry.getValue();
                }
                names.add(entry.getKey());
            }
        }
        if (!unsearched.isEmpty()) {
            // Only now, so that most applications never pay for a search.
            Class<? extends Plugin> service = unsearched.remove();
            ServiceLoader.load(service, service == Plugin.class ? loader : service.getClassLoader())
                    .forEach(plugins::add);
            return factory(kind, type);
        }
        if (kind == Appender.class && CONNECTORS.contains(Spelling.relaxed(type))) {
            throw new IllegalArgumentException(
                    "needs a library that is not on the class path: add the dependency io.plop:plop-connectors");
        }
        Collections.sort(names);
        try {
            return constructor(load(type, kind));
        } catch (IllegalArgumentException wrong) {
            if (type.contains(".") || !(wrong.getCause() instanceof ClassNotFoundException)) {
                throw wrong;
            }
            throw new IllegalArgumentException("is not a type of " + nameOf(kind) + Spelling.hint(type, names), wrong);
        }
    }

    static String nameOf(Class<?> kind) {
        return kind.getSimpleName().toLowerCase(Locale.ROOT);
    }

    private static Map<String, ? extends Function<Options, ?>> typesOf(Plugin plugin, Class<?> kind) {
        if (kind == Appender.class) {
            return plugin.appenders();
        }
        return kind == Layout.class ? plugin.layouts() : kind == Filter.class ? plugin.filters() : Map.of();
    }

    /**
     * Loads a class without initialising it, so none of its code runs unless it is of the right kind. A nested class
     * may be written with a dot.
     *
     * @throws IllegalArgumentException if it is missing or of another kind
     */
    public Class<?> load(String name, Class<?> kind) {
        String binaryName = name;
        while (true) {
            try {
                Class<?> type = Class.forName(binaryName, false, loader);
                if (!kind.isAssignableFrom(type)) {
                    throw new IllegalArgumentException("does not implement " + kind.getName());
                }
                return type;
            } catch (ClassNotFoundException missing) {
                int dot = binaryName.lastIndexOf('.');
                if (dot < 0) {
                    throw new IllegalArgumentException("is not a class on the class path", missing);
                }
                binaryName = binaryName.substring(0, dot) + '$' + binaryName.substring(dot + 1);
            } catch (LinkageError broken) {
                throw new IllegalArgumentException("cannot be loaded: " + broken, broken);
            }
        }
    }

    private static Function<Options, ?> constructor(Class<?> type) {
        Constructor<?> chosen = Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> each.getParameterCount() == 0
                        || Arrays.equals(each.getParameterTypes(), new Class<?>[] {Options.class}))
                .filter(each -> !Modifier.isPrivate(each.getModifiers()) && each.trySetAccessible())
                .max(Comparator.comparingInt(Constructor::getParameterCount))
                .orElseThrow(() -> new IllegalArgumentException(
                        "needs a public constructor that takes io.plop.Options or nothing"));
        return options -> {
            try {
                return chosen.getParameterCount() == 0 ? chosen.newInstance() : chosen.newInstance(options);
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException(Objects.requireNonNullElse(failure.getCause(), failure));
            }
        };
    }
}
