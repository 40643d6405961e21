package io.plop.internal.spi.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.config.ConfigWatcher;
import io.plop.internal.spi.settings.Settings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Logback file that runs below the application's own {@code plop.*} keys. */
public interface RunningLogbackFile extends ConfigWatcher.Watched {

    /** Assembles and starts a configuration, or throws {@code ConfigurationException} and changes nothing. */
    interface Installer {
        void install(Settings own, Settings fromFile);
    }

    /**
     * What a file gives Logback's context, where the appenders that code builds look for it.
     *
     * @param conversionRules the class of each conversion word
     */
    record Context(String name, Map<String, String> properties, Map<String, String> conversionRules) {}

    /**
     * Reads the file and installs it. Returns the warnings that no earlier call has returned.
     *
     * @throws ConfigurationException if a part of the file cannot be run, or the application's own keys are wrong
     */
    List<String> apply(Settings own, @Nullable BootExtensions boot, Installer installer);

    /**
     * Installs the file as it is now.
     *
     * @throws ConfigurationException having changed nothing, also for a mere warning that the running file does not have
     */
    void reload(Settings own, @Nullable BootExtensions boot, Installer installer);

    /** Has Logback run its part again, after another application's has taken that place. */
    void resume();

    Context context();

    /** Writes the file's configuration as {@code plop.*} keys to that path, and returns what to say of it. */
    String export(String target);
}
