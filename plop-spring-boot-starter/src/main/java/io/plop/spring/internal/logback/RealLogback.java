package io.plop.spring.internal.logback;

import io.plop.internal.source.logback.LogbackConfiguration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.ConfigurableEnvironment;

/** The way into this package. It touches none of Logback's classes unless SLF4J is bound to Logback. */
public final class RealLogback {
    private static volatile boolean bridged;

    private RealLogback() {}

    /** Whether SLF4J hands out Logback's loggers, with Plop behind them. It is from now on, if it can be. */
    public static boolean connect() {
        if (!bridged && !isAnotherSystemChosen()) {
            Object bound = LoggerFactory.getILoggerFactory();
            // As a rule, binding has run PlopConfigurator. It has not if another configurator has had the last word.
            if (!bridged && bound.getClass().getName().equals("ch.qos.logback.classic.LoggerContext")) {
                LogbackBridge.takeOver(bound);
            }
        }
        if (bridged) {
            LogbackBridge.installed().reopen();
        }
        return bridged;
    }

    /** The names of the loggers that Logback has handed out, of which Plop knows only those that have logged. */
    public static Stream<String> loggerNames() {
        return bridged ? LogbackBridge.installed().loggerNames() : Stream.empty();
    }

    /** Whether that logger of Logback's has an appender of that class, be it inside a wrapper. */
    public static boolean hasAppender(String logger, String className) {
        return bridged && LogbackBridge.installed().hasAppender(logger, className);
    }

    static boolean hasConsoleFromCode() {
        return bridged && LogbackBridge.installed().hasConsoleFromCode();
    }

    /** Stops the appenders that code has attached, as Spring Boot does at exit, so that they deliver what they have queued. */
    public static void stop() {
        if (bridged) {
            LogbackBridge.installed().stop();
        }
    }

    /** Lets code find in Logback's context what the file would have put there. */
    public static void share(LogbackConfiguration file) {
        if (bridged) {
            LogbackBridge.installed().share(file.context());
        }
    }

    static boolean isAnotherSystemChosen() {
        String chosen = System.getProperty(LoggingSystem.SYSTEM_PROPERTY, "");
        return !chosen.isBlank() && !chosen.equals(LoggingSystem.NONE) && !chosen.startsWith("io.plop.");
    }

    static void setBridged() {
        bridged = true;
    }

    /**
     * Has Logback run the appenders, turbo filters and listeners of that configuration, in place of the last one's. They
     * keep running if it is the same, and are stopped when Plop shuts down.
     *
     * @param xml without levels, variables, includes and profiles; null for none
     * @param environment for the encoders of Spring Boot, which look for it in Logback's context
     * @return Logback's errors and warnings
     */
    public static List<String> apply(@Nullable String xml, @Nullable ConfigurableEnvironment environment) {
        if (xml == null && !bridged) {
            return List.of();
        }
        return connect()
                ? LogbackBridge.installed().apply(xml, environment)
                : List.of("Logback's own classes cannot run, as SLF4J is not bound to Logback");
    }
}
