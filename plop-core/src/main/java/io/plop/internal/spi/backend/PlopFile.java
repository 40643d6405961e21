package io.plop.internal.spi.backend;

import io.plop.internal.source.ConfigFiles;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plop's own configuration file, for a framework that adds it to its settings. A null location stands for the usual names on the class path. */
public final class PlopFile {
    private PlopFile() {}

    /** Throws {@code IllegalArgumentException} if the location is malformed, or names a resource that is missing. */
    public static Optional<ConfigFile> locate(@Nullable String location, ClassLoader loader) {
        return ConfigFiles.locate(location, loader);
    }

    /** Whatever is wrong with the file is among the mistakes of its settings. */
    public static Optional<Settings> read(@Nullable String location, ClassLoader loader, Placeholders placeholders) {
        return ConfigFiles.find(location, loader, placeholders);
    }
}
