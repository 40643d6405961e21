package io.plop.internal.bootstrap;

import io.plop.internal.engine.Engine;
import io.plop.internal.source.ConfigSources;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.ConfigWatcher;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Installs configurations where no framework does, and watches the file of the current one. */
final class RunningFile {
    private final Engine engine;
    private ConfigRunner.@Nullable Running current;
    private volatile @Nullable ConfigWatcher watcher;

    private record EngineTarget(Engine engine, Host host, boolean isProvisional) implements ConfigRunner.Target {
        @Override
        public Clock clock() {
            return engine.clock();
        }

        @Override
        public Status status() {
            return engine.status();
        }

        @Override
        public void install(Settings settings, @Nullable Settings defaults) {
            engine.pipelines().install(engine.pipelines().assemble(settings, defaults, host));
        }
    }

    RunningFile(Engine engine) {
        this.engine = engine;
    }

    /** Installs settings that have no file. */
    void install(Settings settings, Host host) {
        replace(() -> {
            engine.pipelines().install(engine.pipelines().assemble(settings, host));
            ConfigSources.runners().forEach(ConfigRunner::release);
            return null;
        });
    }

    /** Installs a file that is nothing but settings. */
    void run(ConfigFile file, Host host) {
        replace(() -> {
            ConfigRunner.Running running = OwnFile.run(file, new EngineTarget(engine, host, false));
            ConfigSources.runners().forEach(ConfigRunner::release);
            return running;
        });
    }

    /** @param provisional whether a framework may be about to read the file again */
    void run(ConfigRunner runner, ConfigFile file, Host host, boolean provisional) {
        replace(() -> runner.run(file, new EngineTarget(engine, host, provisional)));
    }

    /** If installing throws, the earlier file is still watched. */
    private void replace(Supplier<ConfigRunner.@Nullable Running> installing) {
        // Installing runs the application's code, so the lock is held only if there is a reload to keep out.
        if (watcher == null) {
            watch(installing.get());
        } else {
            synchronized (this) {
                watch(installing.get());
            }
        }
    }

    private synchronized void watch(ConfigRunner.@Nullable Running next) {
        if (watcher != null) {
            watcher.stop();
        }
        current = next;
        watcher = next == null || next.file().scanPeriod().isEmpty()
                ? null
                : ConfigWatcher.start(next.file(), () -> reload(next), engine.clock(), engine.status());
    }

    private synchronized void reload(ConfigRunner.Running edited) {
        if (edited.equals(current)) {
            edited.reload().run();
        }
    }

    /** Once this returns, no edit of a file changes the configuration any more. */
    void stopWatching() {
        if (watcher != null) {
            watch(null);
        }
    }
}
