package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.Logger;
import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.config.Settings;
import io.plop.internal.engine.Engine;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.assembly.Host;
import io.plop.spring.internal.beans.ContributedBeans;
import io.plop.spring.internal.beans.NamedBeans;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.IgnoredConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.ConfigurableEnvironment;

/** The logging of one Spring application: where its configuration comes from, and the pipeline built from it. */
public final class Application {
    private final Engine engine = Bootstrap.engine();
    private final NamedBeans namedBeans = new NamedBeans(engine);
    private final ClassLoader loader;
    private final boolean bootstrap;
    private ConfigurableEnvironment environment;
    private @Nullable ConfigurableApplicationContext context;

    private final BootLevels levels = new BootLevels();

    private Set<String> assembledFrom = Set.of();

    Application(ConfigurableEnvironment environment, ClassLoader loader) {
        this.environment = environment;
        this.loader = loader;
        this.bootstrap = environment.getPropertySources().contains("bootstrap");
    }

    ConfigurableEnvironment environment() {
        return environment;
    }

    /** Boot may have swapped the environment for one of another kind by now. */
    void attach(ConfigurableApplicationContext prepared) {
        context = prepared;
        environment = prepared.getEnvironment();
        // By name, as Spring Cloud is optional.
        prepared.addApplicationListener(event -> {
            if (event instanceof ContextRefreshedEvent refreshed
                    && isOf((ConfigurableApplicationContext) refreshed.getApplicationContext())) {
                namedBeans.lend();
            } else if (event.getClass()
                    .getName()
                    .equals("org.springframework.cloud.context.environment.EnvironmentChangeEvent")) {
                refresh();
            }
        });
    }

    void setLevel(String logger, @Nullable Level level) {
        levels.set(logger, level, environment);
    }

    /** Applies a changed environment in one swap. If it is wrong, the running configuration stays. */
    private void refresh() {
        boolean levelRemoved = levels.forgetRemoved(environment);
        try {
            if (!levelRemoved && translating(this::fingerprint).equals(assembledFrom)) {
                return;
            }
            Pipeline assembled = assemble();
            Pipeline next = withBeans().apply(assembled);
            Applications.change(this, old -> levels.applyTo(next));
            stopWaiting();
        } catch (ConfigurationException refusal) {
            warn("The refreshed logging configuration was refused, and the earlier one keeps running. "
                    + refusal.getMessage());
        }
    }

    /** Spring Cloud's bootstrap application sees only a part of the keys, so judging them is left to the real one. */
    boolean isBootstrap() {
        return bootstrap;
    }

    /** What Spring throws for a wrong value or placeholder is a mistake like any other. */
    private static <T> T translating(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BindException | IllegalArgumentException wrong) {
            String where = wrong instanceof BindException binding ? binding.getName() + ": " : "";
            throw new ConfigurationException(List.of(
                    where + NestedExceptionUtils.getMostSpecificCause(wrong).getMessage()));
        }
    }

    private Set<String> fingerprint() {
        return Stream.concat(
                        settings().all().stream().map(setting -> setting.key() + "=" + setting.text()),
                        EnvironmentSettings.backendKeys(environment))
                .collect(Collectors.toSet());
    }

    private Settings settings() {
        return EnvironmentSettings.isEnabled(environment)
                ? EnvironmentSettings.withFile(environment, loader)
                : new Settings();
    }

    /** Says what is configured but has no effect, and tells Actuator's logfile endpoint which file is written. */
    void advise() {
        if (isBootstrap()) {
            return;
        }
        Stream.concat(Bridges.rival(loader).stream(), IgnoredConfiguration.find(environment, loader).stream())
                .forEach(this::warn);
        Applications.pipelineOf(this).ifPresent(pipeline -> LogFileProperty.publish(pipeline, environment));
    }

    boolean isOf(ConfigurableApplicationContext candidate) {
        return candidate.equals(context);
    }

    /** Throws {@code ConfigurationException} with every mistake. */
    Pipeline assemble() {
        namedBeans.reset();
        assembledFrom = translating(this::fingerprint);
        Pipeline pipeline;
        try {
            pipeline = translating(() -> engine.assemble(settings(), host()));
        } catch (ConfigurationException refusal) {
            if (!isBootstrap()) {
                throw refusal;
            }
            namedBeans.reset();
            pipeline = engine.assemble(new Settings(), host());
        }
        // A build that processes the application ahead of time checks the configuration, but must open no file.
        return Boolean.getBoolean(AbstractAotProcessor.AOT_PROCESSING)
                ? BootHost.onlyConsole(loader, "stdout")
                : pipeline;
    }

    private Host host() {
        return BootHost.of(environment, loader, namedBeans);
    }

    /** Brings in the context's beans, and gives the appenders that waited for them what they missed. */
    public void bindBeans() {
        Applications.change(this, withBeans());
        stopWaiting();
    }

    private UnaryOperator<Pipeline> withBeans() {
        ConfigurableListableBeanFactory beans = Objects.requireNonNull(context).getBeanFactory();
        List<String> missing = namedBeans.bind(beans);
        List<String> mistakes = new ArrayList<>(TestSlices.isSlice(environment) ? List.of() : missing);
        ContributedBeans contributed = ContributedBeans.find(beans, engine.status(), mistakes);
        if (!mistakes.isEmpty()) {
            throw new ConfigurationException(mistakes);
        }
        missing.forEach(this::warn);
        return pipeline -> pipeline.plus(contributed.renderers(), contributed.enrichers());
    }

    /** Ends the wait for beans, whether they came or not. */
    void stopWaiting() {
        Applications.pipelineOf(this).ifPresent(engine::releaseHeld);
    }

    void started() {
        stopWaiting();
        if (bootstrap) {
            return;
        }
        namedBeans.unbound().forEach(where -> warn(where + ": not looked up, as PlopAutoConfiguration is not in use"));
    }

    /** Where the levels would hide a warning, it goes to standard error. */
    private void warn(String message) {
        Logger log = engine.logger(Plop.class.getName());
        if (log.isWarnEnabled()) {
            log.warn(message);
        } else {
            engine.status().report(message);
        }
    }
}
