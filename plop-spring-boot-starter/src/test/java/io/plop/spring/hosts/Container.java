package io.plop.spring.hosts;

import java.io.File;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;

/** A Tomcat, with no connector, that deploys the folder {@code war} three times and says whose loaders are collected. */
public final class Container {
    private static final Tomcat TOMCAT = new Tomcat();
    private static final Map<String, WeakReference<ClassLoader>> LOADERS = new LinkedHashMap<>();

    private Container() {}

    public static void main(String[] args) throws LifecycleException {
        // On a thread called main, a failed start leaves a handler of Boot's behind.
        Thread.currentThread().setName("deployer");
        // Tomcat's threads would keep the JVM of a failed test alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace(System.err);
            System.exit(1);
        });
        TOMCAT.setBaseDir("tomcat");
        TOMCAT.getHost();
        TOMCAT.start();
        deploy("first", Map.of("logging.pattern.level", "FIRST", "logging.threshold.file", "info"));
        deploy("second", Map.of("logging.level.io.plop.spring.hosts", "debug"));
        undeploy("first");
        undeploy("second");
        try {
            deploy("broken", Map.of());
        } catch (IllegalStateException expected) {
            undeploy("broken");
        }
        // An idle thread holds its class loader for a moment.
        for (int i = 0; i < 600 && LOADERS.values().stream().anyMatch(loader -> loader.get() != null); i++) {
            LockSupport.parkNanos(50_000_000);
            System.gc();
        }
        LOADERS.forEach((name, loader) -> System.out.println(name + (loader.get() == null ? " is gone" : " is kept")));
        Logger.getLogger("container").info("still logging");
        TOMCAT.stop();
    }

    private static void deploy(String name, Map<String, String> keys) {
        StandardContext context = new StandardContext();
        context.setPath("/" + name);
        context.setDocBase(new File("war").getAbsolutePath());
        ContextConfig config = new ContextConfig();
        config.setDefaultWebXml(TOMCAT.noDefaultWebXmlPath());
        context.addLifecycleListener(config);
        context.addServletContainerInitializer(
                (classes, started) -> LOADERS.put(name, new WeakReference<>(started.getClassLoader())), null);
        keys.forEach(context::addParameter);
        context.addParameter("logging.file.name", name + ".log");
        context.addParameter("plop.appenders.file.delivery", "journaled");
        TOMCAT.getHost().addChild(context);
    }

    private static void undeploy(String name) {
        TOMCAT.getHost().removeChild(TOMCAT.getHost().findChild("/" + name));
    }
}
