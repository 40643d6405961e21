package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.engine.Engine;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.assembly.Host;
import io.plop.spring.internal.settings.BootSurroundings;
import io.plop.spring.internal.settings.EnvironmentSettings;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * The Spring applications that are alive in this JVM. The pipeline of the one that started last runs; the others' stay
 * open, and when it closes the one before it takes over again.
 */
public final class Applications {
    private static final Engine ENGINE = Bootstrap.engine();

    /** In the order in which they took over. The last one's entry is stale: the engine has its pipeline. */
    private static final Map<Application, Pipeline> ALIVE = new LinkedHashMap<>();

    private static @Nullable Application owner;
    private static int starting;
    private static final IdentityHashMap<ConfigurableEnvironment, ConfigurationException> REFUSED =
            new IdentityHashMap<>();

    private Applications() {}

    /** With no configuration yet, events wait for it. */
    static synchronized void beginStart() {
        starting++;
        // A configuration file on the class path is read with the environment, not by the first logger.
        Bootstrap.takeOver(Surroundings.PLAIN);
        if (ALIVE.isEmpty()) {
            ENGINE.pause();
            Bootstrap.shutDownAtExit(true);
        }
    }

    static synchronized void endStart() {
        starting--;
    }

    static synchronized void initialize(ConfigurableEnvironment environment, ClassLoader loader) {
        Application application =
                find(each -> each.environment() == environment).orElseGet(() -> new Application(environment, loader));
        try {
            run(application, application.assemble());
        } catch (ConfigurationException refusal) {
            if (starting == 0) {
                throw refusal;
            }
            // Boot prints a raw stack trace for whatever is thrown from here, so the listener throws it instead.
            REFUSED.put(environment, refusal);
        }
    }

    /**
     * The application that Boot has just initialised logging for; empty under another logging system.
     *
     * @throws ConfigurationException if its configuration was refused
     */
    static synchronized Optional<Application> initialized(ConfigurableEnvironment environment) {
        ConfigurationException refusal = REFUSED.remove(environment);
        if (refusal != null) {
            throw refusal;
        }
        ENGINE.resume();
        Bootstrap.shutDownAtExit(false);
        return find(each -> each.environment() == environment);
    }

    /** Makes sure that the reason for a failed start has somewhere to go. */
    static synchronized void failedBeforeInitialize(ClassLoader loader) {
        if (ALIVE.isEmpty()) {
            ENGINE.install(BootHost.onlyConsole(loader, "stderr"));
        }
        ENGINE.resume();
    }

    /** The context's application. One that no {@code SpringApplication} started is configured now. */
    public static synchronized Application of(ConfigurableApplicationContext context) {
        return find(each -> each.isOf(context)).orElseGet(() -> {
            ClassLoader loader = Objects.requireNonNullElse(
                    context.getClassLoader(), Host.plain().loader());
            Application application = new Application(context.getEnvironment(), loader);
            Pipeline before = Bootstrap.configuredEngine().configured();
            boolean configured =
                    !EnvironmentSettings.read(context.getEnvironment()).all().isEmpty();
            run(application, configured ? application.assemble() : before);
            attach(application, context, () -> ENGINE.install(before));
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
        application.stopWaiting();
        saveRunning();
        ALIVE.remove(application);
        owner = null;
        Optional<Application> latest = ALIVE.keySet().stream().reduce((earlier, later) -> later);
        latest.ifPresentOrElse(next -> run(next, Objects.requireNonNull(ALIVE.get(next))), whenLast);
    }

    static synchronized void change(Application application, UnaryOperator<Pipeline> change) {
        pipelineOf(application).map(change).ifPresent(changed -> {
            if (application == owner) {
                run(application, changed);
            } else {
                ALIVE.put(application, changed);
            }
        });
    }

    static synchronized Optional<Pipeline> pipelineOf(Application application) {
        saveRunning();
        return Optional.ofNullable(ALIVE.get(application));
    }

    static synchronized void setLevel(@Nullable String logger, @Nullable Level level) {
        if (owner == null) {
            ENGINE.setLevel(logger, level, false, BootLevels.NO_KEY);
        } else {
            owner.setLevel(LoggerTree.canonical(logger), level);
        }
    }

    /** Lets that context's configuration run again. */
    static synchronized void activate(ConfigurableApplicationContext context) {
        find(each -> each.isOf(context) && each != owner)
                .ifPresent(application -> run(application, Objects.requireNonNull(ALIVE.get(application))));
    }

    private static void run(Application application, Pipeline pipeline) {
        saveRunning();
        Map<Application, Pipeline> others = new LinkedHashMap<>(ALIVE);
        others.remove(application);
        // Spring Cloud never closes its bootstrap application, whose job is done once another has its configuration.
        others.keySet().removeIf(Application::isBootstrap);
        ENGINE.install(pipeline, List.copyOf(others.values()));
        ALIVE.keySet().retainAll(others.keySet());
        ALIVE.put(application, pipeline);
        owner = application;
        Bootstrap.takeOver(new BootSurroundings(application.environment()));
    }

    private static void saveRunning() {
        if (owner != null) {
            ALIVE.put(owner, ENGINE.configured());
        }
    }

    private static Optional<Application> find(Predicate<Application> which) {
        return ALIVE.keySet().stream().filter(which).findFirst();
    }
}
