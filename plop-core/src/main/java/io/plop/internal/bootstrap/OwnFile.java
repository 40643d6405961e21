package io.plop.internal.bootstrap;

import io.plop.internal.source.ConfigFiles;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.ScannedFile;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.util.List;

/** A file that is nothing but settings, running where there is no framework. */
final class OwnFile {
    private static final String SCAN = "plop.scan";

    private final ConfigFile file;
    private final ScannedFile scanned;
    private final ConfigRunner.Target target;

    private OwnFile(ConfigFile file, ConfigRunner.Target target) {
        this.file = file;
        this.scanned = new ScannedFile(file);
        this.target = target;
    }

    /** Installs the file, or throws {@code ConfigurationException} and changes nothing. */
    static ConfigRunner.Running run(ConfigFile file, ConfigRunner.Target target) {
        OwnFile running = new OwnFile(file, target);
        running.install();
        return new ConfigRunner.Running(running.scanned, running::reload);
    }

    private void install() {
        Settings settings = ConfigFiles.read(file, Placeholders.SYSTEM);
        String period = System.getProperty(SCAN, "");
        if (!period.isBlank()) {
            settings.add(new Setting(List.of("scan"), period, SCAN, "system property", 0, false));
        }
        target.install(settings, null);
        scanned.installed(settings, target.status());
    }

    private void reload() {
        scanned.requireContent();
        install();
    }
}
