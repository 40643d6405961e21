package io.plop.internal.bootstrap;

import io.plop.ConfigurationException;
import io.plop.internal.config.Placeholders;
import io.plop.internal.config.Settings;
import io.plop.internal.engine.Engine;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.pipeline.assembly.Host;
import io.plop.internal.pipeline.assembly.Update;
import io.plop.internal.source.ConfigFiles;
import io.plop.internal.support.status.ExitHook;
import java.time.Clock;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Holds the JVM's engine, configures it at first use, and shuts it down at exit. */
public final class Bootstrap {
    /** A jar with this resource configures Plop itself, and will report a wrong file in its own way. */
    private static final String HOST_MARK = "META-INF/plop/host";

    private static final Engine ENGINE = new Engine(Clock.systemUTC());
    private static final AtomicBoolean CONFIGURED = new AtomicBoolean();
    private static final ExitHook SHUTDOWN = new ExitHook("plop-shutdown", ENGINE::shutdown);
    private static volatile @Nullable Surroundings framework;

    private Bootstrap() {}

    public static Engine engine() {
        return ENGINE;
    }

    /** The engine, configured from a file if this is its first use and there is one. */
    public static Engine configuredEngine() {
        if (!CONFIGURED.get() && claimFirstUse()) {
            configureFirst(Host.plain().loader());
        }
        return ENGINE;
    }

    /** Other threads log into a buffer from here on. Making them wait could deadlock with a class initialiser. */
    private static synchronized boolean claimFirstUse() {
        if (CONFIGURED.get()) {
            return false;
        }
        ENGINE.pause();
        CONFIGURED.set(true);
        return true;
    }

    private static void configureFirst(ClassLoader loader) {
        try {
            ConfigFiles.find(System.getProperty(ConfigFiles.PROPERTY), loader, Placeholders.SYSTEM)
                    .ifPresent(Bootstrap::configure);
        } catch (ConfigurationException refused) {
            if (loader.getResource(HOST_MARK) == null) {
                CONFIGURED.set(false);
                throw refused;
            }
            ENGINE.status().report("logging to the console until the application has started. " + refused.getMessage());
        } finally {
            ENGINE.resume();
        }
    }

    public static void configure(Settings settings) {
        // First, as the appenders may ask for loggers.
        boolean wasConfigured = CONFIGURED.getAndSet(true);
        try {
            ENGINE.install(ENGINE.assemble(settings, host()));
        } catch (ConfigurationException refused) {
            CONFIGURED.set(wasConfigured);
            throw refused;
        }
        changed();
    }

    public static void update(Update update) {
        configuredEngine().update(update, host());
        changed();
    }

    private static Host host() {
        return Host.plain(Objects.requireNonNullElse(framework, Surroundings.PLAIN));
    }

    private static void changed() {
        if (framework == null) {
            shutDownAtExit(true);
        }
    }

    /** Says that a framework configures the engine and shuts it down, and what it knows that layouts can print. */
    public static void takeOver(Surroundings surroundings) {
        CONFIGURED.set(true);
        framework = surroundings;
    }

    /** Says whether Plop shuts down by itself when the JVM exits. */
    public static void shutDownAtExit(boolean wanted) {
        // If it is too late, consoles and files are written directly by now, so only a footer can be missed.
        SHUTDOWN.setWanted(wanted);
    }
}
