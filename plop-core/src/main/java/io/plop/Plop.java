package io.plop;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.source.ConfigSources;
import io.plop.internal.source.SettingsBuilder;
import io.plop.internal.spi.settings.Placeholders;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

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

    /** The logger that all others inherit from. */
    public static Logger getRootLogger() {
        return getLogger(Logger.ROOT_LOGGER_NAME);
    }

    /**
     * One shared logger that, on each call, logs through the logger of the calling method if that has settings of its
     * own ({@code com.acme.Billing#charge}), and else through that of the calling class. A call costs a stack walk.
     */
    public static Logger forCaller() {
        return Bootstrap.configuredEngine().loggers().callerLogger();
    }

    /** The names of the loggers that have been asked for so far, sorted. */
    public static SortedSet<String> getLoggerNames() {
        return new TreeSet<>(Bootstrap.engine().loggers().names());
    }

    /**
     * Replaces the whole configuration. Each event goes to either the old one or the new one.
     *
     * @throws ConfigurationException with all the mistakes, having changed nothing
     */
    public static void configure(Configurator configurator) {
        Bootstrap.configure(SettingsBuilder.run(configurator).settings());
    }

    /**
     * Replaces the whole configuration with that in a file: {@code plop.*} properties (or YAML, with the starter),
     * Logback's XML, or log4php's XML or INI. The file is watched if it has {@code plop.scan}, or Logback's {@code scan}.
     *
     * @throws ConfigurationException with all the mistakes, having changed nothing
     */
    public static void configure(Path file) {
        Bootstrap.configure(file);
    }

    /**
     * Replaces the whole configuration with one in log4php's array form: nested maps and lists.
     *
     * @throws ConfigurationException with all the mistakes, having changed nothing
     */
    public static void configureLog4php(Map<String, ?> array) {
        Bootstrap.configure(ConfigSources.readArray(array, Placeholders.SYSTEM));
    }

    /**
     * Changes the running configuration. An appender that is declared replaces the one of its name, a new one that no
     * logger names goes to the root, and all that is not mentioned keeps running.
     *
     * @throws ConfigurationException with all the mistakes, having changed nothing
     */
    public static void update(Configurator configurator) {
        Bootstrap.update(SettingsBuilder.run(configurator));
    }

    /** Waits until what has been logged so far has left every queue, each within its {@code queue.drain-timeout}. */
    public static void flush() {
        Bootstrap.engine().flush();
    }

    /**
     * Drains the queues and closes the appenders, which also happens when the JVM exits. Consoles and files still take
     * later events. One that none of them takes goes to standard error.
     */
    public static void shutdown() {
        Bootstrap.shutdown();
    }
}
