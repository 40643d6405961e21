package io.plop.internal.source;

import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.config.FileLimits;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Finds Plop's configuration file, and has its source read it. Whatever is wrong with it is among the mistakes of its settings. */
public final class ConfigFiles {
    public static final String PROPERTY = "plop.config";

    private static final List<String> DEFAULT_NAMES = List.of("plop.properties", "plop.xml");

    private ConfigFiles() {}

    /**
     * The file at {@code location}, else the first default one on the class path.
     *
     * @param location a path, {@code file:} and a path, or {@code classpath:} and a resource name
     * @throws IllegalArgumentException if the location is none of these, or the resource is missing
     */
    public static Optional<ConfigFile> locate(@Nullable String location, ClassLoader loader) {
        Optional<String> named = location == null || location.isBlank()
                ? ConfigFile.firstOf(DEFAULT_NAMES, loader).map(file -> "classpath:" + file.name())
                : Optional.of(location.strip());
        return named.map(name -> ConfigFile.at(name, loader).named(name));
    }

    /** Reads the file that {@link #locate} finds. */
    public static Optional<Settings> find(@Nullable String location, ClassLoader loader, Placeholders placeholders) {
        try {
            return locate(location, loader).map(file -> read(file, placeholders));
        } catch (IllegalArgumentException wrong) {
            return Optional.of(unreadable(PROPERTY + ": " + wrong.getMessage()));
        }
    }

    public static Settings read(Path file, Placeholders placeholders) {
        return read(ConfigFile.of(file), placeholders);
    }

    public static Settings read(ConfigFile file, Placeholders placeholders) {
        try {
            FileContent content = file.read();
            return ConfigSources.of(content).read(content, limited(placeholders, file));
        } catch (IOException failure) {
            return unreadable(file.name() + ": " + failure.getMessage());
        } catch (IllegalArgumentException | FileLimits.Exceeded malformed) {
            return unreadable(String.valueOf(malformed.getMessage()));
        }
    }

    /** A long value that many placeholders repeat must not fill the heap. */
    private static Placeholders limited(Placeholders placeholders, ConfigFile file) {
        AtomicLong characters = new AtomicLong();
        return new Placeholders(name -> {
            String value = placeholders.lookUp().apply(name);
            if (value != null && characters.addAndGet(value.length()) > ConfigFile.LARGEST) {
                throw new FileLimits.Exceeded(file.name(), "its placeholders stand for more than 1 MB");
            }
            return value;
        });
    }

    private static Settings unreadable(String text) {
        return new Settings().mistake(Problem.of(Problem.Kind.UNREADABLE, text));
    }

    /** The source that runs this file itself, if there is one. */
    public static Optional<ConfigRunner> runnerOf(ConfigFile file) {
        try {
            return ConfigSources.of(file.read()) instanceof ConfigRunner runner
                    ? Optional.of(runner)
                    : Optional.empty();
        } catch (IOException | IllegalArgumentException reportedByRead) {
            return Optional.empty();
        }
    }
}
