package io.plop.spring.internal.system;

import io.plop.internal.bootstrap.PlopServiceProvider;
import io.plop.spring.internal.settings.LoggingKeys;
import java.util.Optional;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.SubstituteLoggerFactory;
import org.springframework.util.ClassUtils;

/** Leads the logging of libraries that do not use SLF4J to Plop. */
final class Bridges {
    private static final String JBOSS_PROVIDER = "org.jboss.logging.provider";

    private static final String LOGBACK = "ch.qos.logback.classic.LoggerContext";

    private Bridges() {}

    /** What to say if another backend is on the class path. */
    static Optional<String> rival(ClassLoader loader) {
        ILoggerFactory bound = LoggerFactory.getILoggerFactory();
        boolean reachesPlop = bound instanceof PlopServiceProvider.Loggers
                || bound instanceof SubstituteLoggerFactory
                || bound.getClass().getName().equals(LOGBACK);
        if (!reachesPlop) {
            return Optional.of("SLF4J is bound to " + bound.getClass().getName()
                    + ", so its events do not reach Plop: remove the jar with that class");
        }
        return Optional.of(
                        "Logback is on the class path. Plop gets every event, but is faster without it. In Maven, declare"
                                + " plop-spring-boot-starter before the other starters, or exclude ch.qos.logback:logback-classic; in Gradle, add"
                                + " configurations.all { exclude(group: 'ch.qos.logback') }")
                .filter(advice -> ClassUtils.isPresent(LOGBACK, loader));
    }

    static void install() {
        LoggingKeys.noteLaunch();
        ILoggerFactory bound = LoggerFactory.getILoggerFactory();
        if (bound.getClass().getName().equals(LOGBACK)) {
            LogbackBridge.install(bound);
        }
        // Hibernate's JBoss Logging picks SLF4J by itself only where it sees Logback.
        if (System.getProperty(JBOSS_PROVIDER) == null) {
            System.setProperty(JBOSS_PROVIDER, "slf4j");
        }
        if (ClassUtils.isPresent("org.slf4j.bridge.SLF4JBridgeHandler", Bridges.class.getClassLoader())) {
            JulBridge.install();
        }
    }
}
