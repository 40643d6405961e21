package io.plop.internal.bootstrap;

import io.plop.ConfigurationException;
import io.plop.internal.config.Host;
import io.plop.internal.config.Settings;
import io.plop.internal.engine.Engine;
import io.plop.internal.source.logback.LogbackConfiguration;
import io.plop.internal.source.logback.LogbackFile;
import io.plop.internal.support.status.Threads;
import java.time.Clock;

/**
 * Half of a start is the JVM loading and linking Plop's code. With a second core, this has it done beside other work,
 * by assembling a usual configuration for an engine that is then thrown away. It opens nothing.
 */
final class Preinitializer {
    private Preinitializer() {}

    /** Only a framework or a Logback file makes a start long enough for this. */
    static void start(ClassLoader loader) {
        if (Runtime.getRuntime().availableProcessors() < 2) {
            return;
        }
        boolean readsLogback = expectsLogbackFile(loader);
        if (readsLogback || loader.getResource(Bootstrap.HOST_MARK) != null) {
            Thread thread = Threads.daemon("plop-preinitializer", new Work(readsLogback));
            // So that no plugin of the application's is made here.
            thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
            thread.start();
        }
    }

    /** A guess, as Spring has no environment yet. */
    private static boolean expectsLogbackFile(ClassLoader loader) {
        for (String name : LogbackFile.USUAL_NAMES) {
            if (loader.getResource(name) != null || loader.getResource(name.replace(".xml", "-spring.xml")) != null) {
                return true;
            }
        }
        return System.getProperty(LogbackFile.PROPERTY) != null
                || System.getProperty("logging.config", System.getenv("LOGGING_CONFIG")) != null
                || System.getProperty("sun.java.command", "").contains("--logging.config");
    }

    /** The reader comes first, as the starting thread is busy with the engine. */
    private record Work(boolean readsLogback) implements Runnable {
        @Override
        public void run() {
            if (readsLogback) {
                LogbackConfiguration.preinitialize();
            }
            assemble(readsLogback);
        }
    }

    private static void assemble(boolean readsLogback) {
        Settings usual = new Settings()
                .set("loggers.a.appenders[0]", "a")
                .set("appenders.a.type", readsLogback ? "rolling-file" : "file")
                .set("appenders.a.file", "a.log")
                .set("appenders.a.layout.dialect", "logback")
                .set("appenders.a.layout.pattern", "%d %-5level [%thread] %logger{36} %X{a} %msg%n");
        // Most Logback files have a file that rolls. Other applications would seldom use this code.
        if (readsLogback) {
            usual.set("appenders.a.archive", "a.%d{yyyy-MM-dd}.%i.gz")
                    .set("appenders.a.max-file-size", "1MB")
                    .set("appenders.a.max-history", "1");
        }
        try {
            new Engine(Clock.systemUTC()).assemble(usual, Host.PLAIN);
        } catch (ConfigurationException readOnlyFolder) {
            // The code has run all the same.
        }
    }
}
