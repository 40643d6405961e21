package io.plop.internal.spi.config;

import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source whose files are more than settings, as Logback's are: it finds them by its own rules, and installs them itself. */
public interface ConfigRunner extends ConfigSource {

    /** The file to run if the application has none of Plop's. */
    Optional<ConfigFile> find(ClassLoader loader, Status status);

    /** Installs the file, or throws {@code ConfigurationException} and changes nothing. */
    Running run(ConfigFile file, Target target);

    /** Stops whatever it runs beside Plop's pipeline, as another source's configuration has been installed. */
    void release();

    /** Where a file is installed. */
    interface Target {
        Host host();

        Clock clock();

        Status status();

        /** Whether a framework may be about to read the file again, and know more. */
        boolean isProvisional();

        /**
         * Assembles and starts a configuration, or throws {@code ConfigurationException} and changes nothing.
         *
         * @param defaults lie below the settings; null for the host's
         */
        void install(Settings settings, @Nullable Settings defaults);
    }

    /**
     * A file that is installed.
     *
     * @param reload installs the file as it is now, or throws {@code ConfigurationException} and changes nothing
     */
    record Running(ConfigWatcher.Watched file, Runnable reload) {}
}
