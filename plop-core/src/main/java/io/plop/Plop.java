package io.plop;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.source.ConfigFiles;
import io.plop.internal.source.Placeholders;
import io.plop.internal.source.SettingsBuilder;
import java.nio.file.Path;

/** The front door: loggers and configuration. Under Spring Boot, inject a {@link Logger} and use {@code plop.*}. */
public final class Plop {

    private Plop() {}

    /**
     * The one logger of that name. It follows every later change of configuration.
     *
     * @throws ConfigurationException if this is Plop's first use and the configuration file it finds is wrong
     */
    public static Logger getLogger(String name) {
        return Bootstrap.configuredEngine().logger(name);
    }

    /** The logger named after the class. */
    public static Logger getLogger(Class<?> type) {
        return getLogger(type.getName());
    }

    public static Logger getRootLogger() {
        return getLogger(Logger.ROOT_LOGGER_NAME);
    }

    /**
     * Replaces the whole configuration. Each event goes to either the old one or the new one.
     *
     * @throws ConfigurationException with all the mistakes, having changed nothing
     */
    public static void configure(Configurator configurator) {
        Bootstrap.configure(SettingsBuilder.run(configurator));
    }

    /**
     * Replaces the whole configuration with that in a file.
     *
     * @throws ConfigurationException with all the mistakes, having changed nothing
     */
    public static void configure(Path file) {
        Bootstrap.configure(ConfigFiles.read(file, Placeholders.SYSTEM));
    }

    /** Has every appender write out what it holds back. */
    public static void flush() {
        Bootstrap.engine().flush();
    }

    /**
     * Closes the appenders, which also happens when the JVM exits. Later events are still written: to the console or
     * their file, else to standard error.
     */
    public static void shutdown() {
        Bootstrap.engine().shutdown();
    }
}
