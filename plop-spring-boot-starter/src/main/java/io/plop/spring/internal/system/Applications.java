package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.backend.Lifecycle;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.otel.JavaAgent;
import io.plop.spring.internal.settings.BootHost;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.IgnoredConfiguration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * The Spring applications that are alive in this JVM. The configuration of the one that started last runs; the others' stay
 * open, and when it closes the one before it takes over again. A child context that its parent's configuration serves is not
 * among them.
 */
public final class Applications {

    /** In the order in which they became active. The active one's entry may be stale until {@link #saveRunning}. */
    private static final Map<Application, Configuration> ALIVE = new LinkedHashMap<>();

    private static @Nullable Application active;

    private Applications() {}

    /** If no application runs yet, the engine holds events until this one's configuration is installed. */
    static synchronized void beginStart() {
        if (ALIVE.isEmpty()) {
            // A configuration file on the class path is read with the environment, not by the first logger.
            Lifecycle.takeOver(() -> Host.PLAIN);
            Lifecycle.pause();
            Lifecycle.shutDownAtExit(true);
        }
    }

    static synchronized void initialize(ConfigurableEnvironment environment, ClassLoader loader) {
        StartInProgress start = StartInProgress.current();
        if (start == null) {
            configure(find(each -> each.environment() == environment)
                    .orElseGet(() -> new Application(environment, loader)));
            return;
        }
        start.settingLevels = start.application == null;
        Application application =
                Objects.requireNonNullElseGet(start.application, () -> new Application(environment, loader));
        start.application = application;
        application.readFrom(environment, nearestApplication(start.parent()));
        // Spring Cloud's bootstrap application sees only some keys, so it must not replace a running configuration.
        boolean yields = application.isBootstrap() && active != null && !active.isBootstrap();
        try {
            if (!application.isBootstrap()) {
                IgnoredConfiguration.refuseLosses(application.environment(), loader);
            }
            if (!yields && !application.followsParent()) {
                configure(application);
            }
        } catch (ConfigurationException refusal) {
            start.refusal = refusal;
        }
    }

    /** Stops the start in progress, with Boot's report in place of a stack trace. */
    static void refuse(ConfigurationException refusal) {
        StartInProgress start = StartInProgress.current();
        if (start == null) {
            throw refusal;
        }
        start.refusal = Objects.requireNonNullElse(start.refusal, refusal);
    }

    private static void configure(Application application) {
        application.configure(false, configuration -> run(application, configuration));
    }

    /**
     * The application that Boot has just initialised logging for; empty if another one's configuration serves it.
     *
     * @throws ConfigurationException if its configuration was refused
     */
    static synchronized Optional<Application> initialized(StartInProgress start) {
        start.settingLevels = false;
        if (active != null && !start.levels.isEmpty()) {
            active.setLevels(start.levels);
            start.levels.clear();
        }
        if (start.refusal != null) {
            throw start.refusal;
        }
        Lifecycle.resume();
        Lifecycle.shutDownAtExit(false);
        return Optional.ofNullable(start.application).filter(ALIVE::containsKey);
    }

    /** As {@link #initialized}, now that its environment is final and any initialiser has set its parent. */
    static synchronized Optional<Application> prepared(StartInProgress start, ConfigurableApplicationContext context) {
        initialized(start).ifPresent(application -> {
            Application parent = nearestApplication(context.getParent());
            boolean isNewParent = parent != application.parent();
            application.readFrom(context.getEnvironment(), parent);
            if (application.followsParent()) {
                close(application, () -> {});
            } else if (isNewParent) {
                application.reload();
            }
        });
        return initialized(start);
    }

    /** The application of that context or of its nearest ancestor that has one. */
    private static @Nullable Application nearestApplication(@Nullable ApplicationContext context) {
        return context == null
                ? null
                : find(each -> each.isOf(context) && !each.isBootstrap())
                        .orElseGet(() -> nearestApplication(context.getParent()));
    }

    /** Makes sure that the reason for a failed start has somewhere to go. */
    static synchronized void failedBeforeInitialize(ClassLoader loader) {
        if (ALIVE.isEmpty()) {
            Backend.configurations().install(ApplicationHost.onlyConsole(loader, "stderr"));
        }
        Lifecycle.resume();
    }

    /** The context's application. One that no {@code SpringApplication} started, or a child with new beans, is configured now. */
    public static synchronized Application of(ConfigurableApplicationContext context) {
        return find(each -> each.isOf(context)).orElseGet(() -> {
            ClassLoader loader = Objects.requireNonNullElse(context.getClassLoader(), Host.PLAIN.loader());
            Application application = new Application(context.getEnvironment(), loader);
            Application parent = nearestApplication(context.getParent());
            application.readFrom(context.getEnvironment(), parent);
            if (parent != null && application.followsParent() && parent.hasBeansOf(context.getBeanFactory())) {
                return application;
            }
            Lifecycle.configureIfFirstUse();
            Configuration before = Backend.configurations().configured();
            if (parent != null
                    || !EnvironmentSettings.read(context.getEnvironment()).all().isEmpty()) {
                configure(application);
            } else {
                run(application, before);
            }
            attach(application, context, () -> Backend.configurations().install(before));
            return application;
        });
    }

    /** Closes the application when its last bean is destroyed, and then runs {@code whenLast} if no other is alive. */
    static void attach(Application application, ConfigurableApplicationContext context, Runnable whenLast) {
        application.attach(context);
        if (context.getBeanFactory() instanceof DefaultSingletonBeanRegistry registry) {
            // Registered first, so destroyed last.
            registry.registerDisposableBean("plopApplication", () -> close(application, whenLast));
        }
    }

    static synchronized void close(Application application, Runnable whenLast) {
        if (!ALIVE.containsKey(application)) {
            return;
        }
        application.stopScanning();
        application.stopWaiting();
        saveRunning();
        ALIVE.remove(application);
        active = null;
        Optional<Application> latest = ALIVE.keySet().stream().reduce((earlier, later) -> later);
        latest.ifPresentOrElse(Applications::resume, () -> {
            Host closed = new BootHost(application.environment());
            Lifecycle.takeOver(() -> closed);
            whenLast.run();
        });
    }

    /** Closes the appenders. If Plop's class loader can be discarded, as a WAR's is, leaves nothing that holds on to it. */
    static void shutDown() {
        Lifecycle.shutdown();
        ClassLoader loader = Applications.class.getClassLoader();
        if (!ClassLoader.getSystemClassLoader().equals(loader)
                && !loader.getClass().getName().startsWith("org.springframework.boot.loader.")) {
            LogbackSupport.stop();
            JulBridge.uninstall();
            JavaAgent.release();
        }
    }

    static synchronized void reload(Application application) {
        if (ALIVE.containsKey(application)) {
            application.reload();
            List.copyOf(ALIVE.keySet()).stream()
                    .filter(each -> each.parent() == application)
                    .forEach(Applications::reload);
            if (active != null && active != application) {
                active.resumeLogback();
            }
        } else {
            application.stopScanning();
        }
    }

    static synchronized void change(Application application, UnaryOperator<Configuration> change) {
        configurationOf(application).map(change).ifPresent(changed -> {
            if (application == active) {
                run(application, changed);
            } else {
                ALIVE.put(application, changed);
            }
        });
    }

    static synchronized Optional<Configuration> configurationOf(Application application) {
        saveRunning();
        return Optional.ofNullable(ALIVE.get(application));
    }

    static synchronized void setLevel(@Nullable String logger, @Nullable Level level) {
        String name = LoggerNames.canonical(logger);
        StartInProgress start = StartInProgress.current();
        Application starting = start != null && start.settingLevels ? start.application : null;
        if (starting != null && (!ALIVE.containsKey(starting) || starting.inheritsLevel(name))) {
            // A child's inherited or unused logging.level keys must not undo levels that were changed since.
            return;
        }
        if (active == null) {
            Backend.loggers().setLevel(logger, level, false, BootLevels.NO_KEY);
        } else if (start != null && start.settingLevels && level != null) {
            // Each change reroutes every logger, so those of a start are made together.
            start.levels.remove(name);
            start.levels.put(name, level);
        } else {
            active.setLevels(Collections.singletonMap(name, level));
        }
    }

    /** Makes that context's application the active one again. */
    static synchronized void activate(ConfigurableApplicationContext context) {
        find(each -> each.isOf(context) && each != active).ifPresent(Applications::resume);
    }

    private static void resume(Application application) {
        application.resumeLogback();
        run(application, Objects.requireNonNull(ALIVE.get(application)));
    }

    private static void run(Application application, Configuration configuration) {
        saveRunning();
        Map<Application, Configuration> others = new LinkedHashMap<>(ALIVE);
        others.remove(application);
        // Spring Cloud never closes its bootstrap application, whose job is done once another has its configuration.
        List<Application> done =
                others.keySet().stream().filter(Application::isBootstrap).toList();
        others.keySet().removeAll(done);
        Backend.configurations().install(configuration, List.copyOf(others.values()));
        done.forEach(Application::stopScanning);
        ALIVE.keySet().retainAll(others.keySet());
        ALIVE.put(application, configuration);
        active = application;
        Lifecycle.takeOver(application::hostForCode);
    }

    private static void saveRunning() {
        if (active != null) {
            ALIVE.put(active, Backend.configurations().configured());
        }
    }

    private static Optional<Application> find(Predicate<Application> which) {
        return ALIVE.keySet().stream().filter(which).findFirst();
    }
}
