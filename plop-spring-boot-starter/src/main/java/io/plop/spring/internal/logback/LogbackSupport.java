package io.plop.spring.internal.logback;

import io.plop.internal.spi.logback.RunningLogbackFile;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LoggingSystem;

/** The way into this package. It touches none of Logback's classes unless SLF4J is bound to Logback. */
public final class LogbackSupport {
    private static volatile boolean bridged;

    private LogbackSupport() {}

    /** Whether SLF4J hands out Logback's loggers, with Plop behind them. Joins the two first, if that is possible. */
    public static boolean connect() {
        if (!bridged && !isAnotherSystemChosen()) {
            Object bound = LoggerFactory.getILoggerFactory();
            // As a rule, binding has run PlopConfigurator. It has not if an earlier configurator ended the chain.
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

    /** For when the application's beans have done with Logback's loggers what they wanted. */
    public static void warnOfTwoConsoles() {
        if (bridged) {
            LogbackBridge.installed().warnOfTwoConsoles();
        }
    }

    /** Stops the appenders that code has attached, as Spring Boot does at exit, so that they deliver what they have queued. */
    public static void stop() {
        if (bridged) {
            LogbackBridge.installed().stop();
        }
    }

    /** Lets code find in Logback's context what the file would have put there. */
    public static void share(RunningLogbackFile file) {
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
}
