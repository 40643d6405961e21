package io.plop.internal.bootstrap;

import io.plop.ConfigurationException;
import io.plop.internal.config.Update;
import io.plop.internal.engine.Engine;
import io.plop.internal.source.ConfigFiles;
import io.plop.internal.source.ConfigSources;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.ExitHook;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds the JVM's engine, configures it at first use, and shuts it down at exit. */
public final class Bootstrap {
    /** A jar with this resource configures Plop itself, and will report a wrong file in its own way. */
    static final String HOST_MARK = "META-INF/plop/host";

    private static final Engine ENGINE = new Engine(Clock.systemUTC());
    private static final AtomicBoolean CONFIGURED = new AtomicBoolean();
    private static final ExitHook SHUTDOWN = new ExitHook("plop-shutdown", Bootstrap::shutdown);
    private static final RunningFile FILE = new RunningFile(ENGINE);
    private static volatile @Nullable Supplier<Host> framework;

    private Bootstrap() {}

    public static Engine engine() {
        return ENGINE;
    }

    /** The engine, configured from a file if this is its first use and there is one. */
    public static Engine configuredEngine() {
        if (!CONFIGURED.get() && claimFirstUse()) {
            configureFirst(Host.PLAIN.loader());
        }
        return ENGINE;
    }

    /** Other threads log into a buffer from here on. Making them wait could deadlock with a class initialiser. */
    private static synchronized boolean claimFirstUse() {
        if (CONFIGURED.get()) {
            return false;
        }
        ENGINE.startUp().pause();
        CONFIGURED.set(true);
        return true;
    }

    private static void configureFirst(ClassLoader loader) {
        try {
            locateOwnFile(loader)
                    .ifPresentOrElse(
                            file -> configure(() -> FILE.run(file, host())), () -> configureWithoutOwnFile(loader));
        } catch (ConfigurationException refused) {
            if (loader.getResource(HOST_MARK) == null) {
                CONFIGURED.set(false);
                throw refused;
            }
            ENGINE.status().report("logging to the console until the application has started. " + refused.getMessage());
            installConsoleUntilStart();
        } finally {
            ENGINE.startUp().resume();
        }
    }

    private static Optional<ConfigFile> locateOwnFile(ClassLoader loader) {
        try {
            return ConfigFiles.locate(System.getProperty(ConfigFiles.PROPERTY), loader);
        } catch (IllegalArgumentException wrong) {
            throw new ConfigurationException(List.of(ConfigFiles.PROPERTY + ": " + wrong.getMessage()));
        }
    }

    private static void configureWithoutOwnFile(ClassLoader loader) {
        for (ConfigRunner runner : ConfigSources.runners()) {
            Optional<ConfigFile> file = runner.find(loader, ENGINE.status());
            if (file.isPresent()) {
                configure(() -> FILE.run(runner, file.get(), host(), loader.getResource(HOST_MARK) != null));
                return;
            }
        }
        if (loader.getResource(HOST_MARK) != null) {
            installConsoleUntilStart();
        }
    }

    /** What Logback prints in a Boot project before an application starts, as in a unit test. */
    private static void installConsoleUntilStart() {
        Settings console = new Settings()
                .set("root.level", "info")
                .set("appenders.console.type", "console")
                .set("appenders.console.layout.pattern", "%d{HH:mm:ss.SSS} [%thread] %level %logger -%kvp- %msg%n");
        ENGINE.pipelines().install(ENGINE.pipelines().assemble(console, host()));
    }

    public static void configure(Path path) {
        ConfigFile file = ConfigFile.of(path);
        ConfigFiles.runnerOf(file)
                .ifPresentOrElse(
                        runner -> configure(() -> FILE.run(runner, file, host(), false)),
                        () -> configure(() -> FILE.run(file, host())));
    }

    public static void configure(Settings settings) {
        configure(() -> FILE.install(settings, host()));
    }

    private static void configure(Runnable installing) {
        // Set before installing, as an appender that asks for a logger must not trigger the first use.
        boolean wasConfigured = CONFIGURED.getAndSet(true);
        try {
            installing.run();
        } catch (ConfigurationException refused) {
            CONFIGURED.set(wasConfigured);
            throw refused;
        }
        changed();
    }

    public static void update(Update update) {
        configuredEngine().pipelines().update(update, host());
        changed();
    }

    private static Host host() {
        Supplier<Host> own = framework;
        return own == null ? Host.PLAIN : own.get();
    }

    private static void changed() {
        if (framework == null) {
            shutDownAtExit(true);
        }
    }

    /** From now on a framework configures the engine and shuts it down. Its host serves {@code Plop.configure} and {@code update}. */
    public static void takeOver(Supplier<Host> host) {
        CONFIGURED.set(true);
        framework = host;
        FILE.stopWatching();
    }

    /** Closes the appenders, and lets go of all that would keep Plop's class loader alive. */
    public static void shutdown() {
        FILE.stopWatching();
        ENGINE.shutdown();
        shutDownAtExit(false);
        RecordMethodCache.clear();
    }

    /** Says whether Plop shuts down by itself when the JVM exits. */
    public static void shutDownAtExit(boolean wanted) {
        // If the JVM is exiting already, no hook can be added. Files are then written directly, so only a footer is
        // missed.
        SHUTDOWN.setWanted(wanted);
    }
}
