package io.plop.spring.internal.file;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.backend.PlopFile;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigWatcher;
import io.plop.internal.spi.config.ScannedFile;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.spring.internal.settings.EnvironmentSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;

/** Watches an application's configuration file at the period of {@code plop.scan}. */
public final class ConfigFileScan {
    private final ClassLoader loader;

    private final Runnable reload;
    private @Nullable ConfigFile located;
    private volatile @Nullable ScannedFile next;
    private volatile @Nullable ConfigWatcher watcher;

    /** @param reload configures the application again, or throws {@code ConfigurationException} */
    public ConfigFileScan(ClassLoader loader, Runnable reload) {
        this.loader = loader;

        this.reload = reload;
    }

    /** Notes what the file holds before the application reads it, so that an edit in between is noticed. */
    public void beforeReading(ConfigurableEnvironment environment) {
        Setting location = EnvironmentSettings.read(environment).find("config");
        if (located != null) {
            located.requirePresent();
        }
        try {
            located = PlopFile.locate(location == null ? null : location.text(), loader)
                    .orElse(null);
        } catch (IllegalArgumentException reportedWithTheSettings) {
            located = null;
        }
        next = located == null ? null : new ScannedFile(located);
    }

    /** Watches the file as the settings say that have just been installed. Until then, the earlier ones decide. */
    public void installed(Settings settings) {
        stop();
        ScannedFile file = next;
        if (file == null) {
            Setting scan = settings.find("scan");
            if (scan != null) {
                Backend.status().report(scan.describe() + ": has no effect, as plop.config names no file");
            }
            return;
        }
        file.installed(settings, Backend.status());
        watcher = ConfigWatcher.start(
                file,
                () -> {
                    file.requireContent();
                    reload.run();
                },
                Backend.clock(),
                Backend.status());
    }

    public void stop() {
        ConfigWatcher running = watcher;
        if (running != null) {
            running.stop();
        }
    }
}
