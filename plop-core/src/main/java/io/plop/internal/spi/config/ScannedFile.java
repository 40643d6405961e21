package io.plop.internal.spi.config;

import io.plop.ConfigurationException;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plop's own configuration file, as {@code plop.scan} watches it. */
public final class ScannedFile implements ConfigWatcher.Watched {
    private final ConfigFile file;
    private final SeenFiles seen = new SeenFiles();
    private volatile @Nullable Duration period;

    /** Make it before the settings are read, so that an edit in between is noticed. */
    public ScannedFile(ConfigFile file) {
        this.file = file;
        look();
    }

    private Optional<FileContent> look() {
        try {
            return Optional.of(seen.read(file));
        } catch (IOException reportedWithTheSettings) {
            return Optional.empty();
        }
    }

    /** Takes the period from the settings that have just been installed. */
    public void installed(Settings settings, Status status) {
        period = settings.find("scan", Duration.class).orElse(null);
        if (period != null && file.path() == null) {
            status.report("plop.scan has no effect, as " + file.name() + " is inside a jar");
            period = null;
        }
    }

    /** Refuses to reload a file without a byte, which is what a write leaves that has stalled or failed. */
    public void requireContent() {
        if (look().filter(content -> content.bytes().length == 0).isPresent()) {
            throw new ConfigurationException(
                    List.of(file.name() + ": is empty; to take back all of its keys, leave a comment in it"));
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Optional<Duration> scanPeriod() {
        return Optional.ofNullable(period);
    }

    @Override
    public boolean hasChanged() {
        return seen.haveChanged();
    }
}
