package io.plop.spring.internal.system;

import io.plop.internal.spi.backend.Backend;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.otel.Instrumentation;
import java.util.Optional;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.SubstituteLoggerFactory;
import org.springframework.util.ClassUtils;

/** Leads the logging of libraries that do not use SLF4J to Plop. */
final class Bridges {
    private static final String JBOSS_PROVIDER = "org.jboss.logging.provider";

    private Bridges() {}

    /** The warning, if SLF4J is bound to a backend from which no event reaches Plop. */
    static Optional<String> otherProviderWarning(ClassLoader loader) {
        ILoggerFactory bound = LoggerFactory.getILoggerFactory();
        boolean reachesPlop =
                Backend.isOwn(bound) || bound instanceof SubstituteLoggerFactory || LogbackSupport.connect();
        if (!reachesPlop) {
            return Optional.of("SLF4J is bound to " + bound.getClass().getName()
                    + ", so its events do not reach Plop: remove the jar with that class");
        }
        return Optional.empty();
    }

    static void install() {
        LogbackSupport.connect();
        // Hibernate's JBoss Logging picks SLF4J by itself only where it sees Logback.
        if (System.getProperty(JBOSS_PROVIDER) == null) {
            System.setProperty(JBOSS_PROVIDER, "slf4j");
        }
        if (ClassUtils.isPresent("org.slf4j.bridge.SLF4JBridgeHandler", Bridges.class.getClassLoader())) {
            JulBridge.install();
        }
        Instrumentation.joinAgent();
    }
}
