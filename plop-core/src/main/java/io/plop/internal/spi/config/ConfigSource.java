package io.plop.internal.spi.config;

import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import java.util.Map;
import java.util.Optional;

/**
 * A format of configuration. It is found through {@link java.util.ServiceLoader}, by the class loader of Plop's core.
 * Its methods may throw the {@code IllegalArgumentException} of {@link FileContent}, which becomes a mistake.
 */
public interface ConfigSource {

    /** How sure a source is that a file is in its format. The surest source reads it. */
    enum Match {
        NO,
        /** The syntax fits, and nothing else is known. */
        POSSIBLE,
        /** It has something that only this format documents, but that people also write in others by mistake. */
        LIKELY,
        /** The file states its format, or names this format's own classes or keys. */
        CERTAIN
    }

    Match match(FileContent file);

    /** Whatever is wrong with the file is among the mistakes of the result. */
    Settings read(FileContent file, Placeholders placeholders);

    /** Reads the nested maps and lists that {@code Plop.configureLog4php} takes; empty if this format has no such form. */
    default Optional<Settings> readArray(Map<String, ?> array, Placeholders placeholders) {
        return Optional.empty();
    }
}
