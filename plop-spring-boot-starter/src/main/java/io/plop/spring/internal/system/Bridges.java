package io.plop.spring.internal.system;

import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.otel.Instrumentation;
import org.springframework.util.ClassUtils;

/** Leads the logging of libraries that do not use SLF4J to Plop. */
final class Bridges {
    private static final String JBOSS_PROVIDER = "org.jboss.logging.provider";

    private Bridges() {}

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
