package io.plop.internal.source;

import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.ConfigSource;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** The formats of configuration: Plop's own properties, and those that plug-ins provide. */
public final class ConfigSources {
    private static final List<ConfigSource> ALL = load();

    private ConfigSources() {}

    /** Not by the context class loader, which may not see Plop, or see another copy of it. */
    private static List<ConfigSource> load() {
        List<ConfigSource> sources = new ArrayList<>(List.of(new PropertiesSource()));
        ServiceLoader.load(ConfigSource.class, ConfigSource.class.getClassLoader())
                .forEach(sources::add);
        return List.copyOf(sources);
    }

    public static List<ConfigRunner> runners() {
        return ALL.stream()
                .filter(ConfigRunner.class::isInstance)
                .map(ConfigRunner.class::cast)
                .toList();
    }

    /** The source that reads the file. Throws {@code IllegalArgumentException} if none does, or the file is malformed. */
    static ConfigSource of(FileContent file) {
        ConfigSource surest = Collections.max(ALL, Comparator.comparing(source -> source.match(file)));
        if (surest.match(file) == ConfigSource.Match.NO) {
            throw new IllegalArgumentException(file.name() + ": "
                    + (file.isXml()
                            ? noSourceFor("XML")
                            : "only Spring reads this format; use the starter, or a .properties or .xml file"));
        }
        return surest;
    }

    public static Settings readArray(Map<String, ?> array, Placeholders placeholders) {
        return ALL.stream()
                .flatMap(source -> source.readArray(array, placeholders).stream())
                .findFirst()
                .orElseGet(() -> new Settings().mistake(noSourceFor("log4php's array")));
    }

    private static String noSourceFor(String format) {
        return "no reader of " + format + " was found; a merged jar must keep the entries of META-INF/services/"
                + ConfigSource.class.getName();
    }
}
