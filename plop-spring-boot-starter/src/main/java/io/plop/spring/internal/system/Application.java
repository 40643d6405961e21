package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Layout;
import io.plop.Options;
import io.plop.Plop;
import io.plop.Plugin;
import io.plop.internal.assembly.Host;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.config.Settings;
import io.plop.internal.logger.Engine;
import io.plop.internal.pipeline.Pipeline;
import io.plop.spring.internal.beans.ContributedBeans;
import io.plop.spring.internal.beans.NamedBeans;
import io.plop.spring.internal.settings.BootDefaults;
import io.plop.spring.internal.settings.BootLayout;
import io.plop.spring.internal.settings.BootSurroundings;
import io.plop.spring.internal.settings.EnvironmentSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.StandardEnvironment;

/** The logging of one Spring application: where its configuration comes from, and the pipeline built from it. */
public final class Application {
    private final Engine engine = Bootstrap.engine();
    private final NamedBeans namedBeans = new NamedBeans(engine);
    private final ClassLoader loader;
    private ConfigurableEnvironment environment;
    private @Nullable ConfigurableApplicationContext context;

    Application(ConfigurableEnvironment environment, ClassLoader loader) {
        this.environment = environment;
        this.loader = loader;
    }

    ConfigurableEnvironment environment() {
        return environment;
    }

    /** Boot may have swapped the environment for one of another kind by now. */
    void attach(ConfigurableApplicationContext prepared) {
        context = prepared;
        environment = prepared.getEnvironment();
    }

    boolean isOf(ConfigurableApplicationContext candidate) {
        return candidate.equals(context);
    }

    /** Throws {@code ConfigurationException} with every mistake. */
    Pipeline assemble() {
        namedBeans.reset();
        boolean enabled = EnvironmentSettings.isEnabled(environment);
        return engine.assemble(enabled ? EnvironmentSettings.withFile(environment, loader) : new Settings(), host());
    }

    /** What is left to report a failed start with: Boot's line on standard error. */
    static Pipeline lastResort(ClassLoader loader) {
        Application plain = new Application(new StandardEnvironment(), loader);
        return plain.engine.assemble(new Settings().set("appenders.console.target", "stderr"), plain.host());
    }

    private Host host() {
        BootSurroundings surroundings = new BootSurroundings(environment);
        Plugin bootLayout = new Plugin() {
            @Override
            public Map<String, Function<Options, Layout>> layouts() {
                return Map.of("spring-boot", options -> BootLayout.from(options, surroundings));
            }
        };
        return new Host(
                loader,
                surroundings,
                List.of(bootLayout, namedBeans),
                BootDefaults.read(),
                List.of("enabled", "config"));
    }

    /** Brings in the context's beans, and gives the appenders that waited for them what they missed. */
    public void bindBeans() {
        ConfigurableListableBeanFactory beans = Objects.requireNonNull(context).getBeanFactory();
        List<String> missing = namedBeans.bind(beans);
        List<String> mistakes = new ArrayList<>(TestSlices.isSlice(environment) ? List.of() : missing);
        ContributedBeans contributed = ContributedBeans.find(beans, engine.status(), mistakes);
        if (!mistakes.isEmpty()) {
            throw new ConfigurationException(mistakes);
        }
        Applications.change(this, pipeline -> pipeline.plus(contributed.renderers(), contributed.enrichers()));
        stopWaiting();
        missing.forEach(this::warn);
    }

    /** Ends the wait for beans, whether they came or not. */
    void stopWaiting() {
        Applications.pipelineOf(this).ifPresent(engine::releaseHeld);
    }

    void started() {
        stopWaiting();
        namedBeans.unbound().forEach(where -> warn(where + ": not looked up, as PlopAutoConfiguration is not in use"));
    }

    void warn(String message) {
        engine.logger(Plop.class.getName()).warn(message);
    }
}
