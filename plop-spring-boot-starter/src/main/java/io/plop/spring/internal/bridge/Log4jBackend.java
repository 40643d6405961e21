package io.plop.spring.internal.bridge;

import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Refuses Log4j 2 as a second backend. This class uses none of Log4j's, which may be absent. */
public final class Log4jBackend {
    /** A class of each jar in {@code spring-boot-starter-log4j2}. The starter's own jar is empty. */
    private static final String[] STARTER = {
        "org/apache/logging/slf4j/SLF4JServiceProvider.class",
        "org/apache/logging/log4j/core/LoggerContext.class",
        "org/apache/logging/log4j/jul/Log4jBridgeHandler.class"
    };

    private Log4jBackend() {}

    public static void refuseStarter(ClassLoader loader) {
        if (Stream.of(STARTER).allMatch(type -> loader.getResource(type) != null)) {
            throw refusal();
        }
    }

    /** SLF4J would hand each call to the Log4j API, and that would hand it back. */
    static void refuseAsSlf4jProvider() {
        if (LoggerFactory.getILoggerFactory()
                .getClass()
                .getName()
                .equals("org.apache.logging.slf4j.Log4jLoggerFactory")) {
            throw refusal();
        }
    }

    private static IllegalStateException refusal() {
        return new IllegalStateException("Plop cannot run beside Log4j 2. Remove spring-boot-starter-log4j2 from the"
                + " build, or exclude log4j-slf4j2-impl from the dependency that brings it. Then write the appenders"
                + " of any log4j2 file under plop.appenders and its loggers under plop.loggers, and delete that file."
                + " Calls to the Log4j API keep working");
    }
}
