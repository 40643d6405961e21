package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.Logger;
import io.plop.Plop;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.beans.ContributedBeans;
import io.plop.spring.internal.beans.NamedBeans;
import io.plop.spring.internal.file.ConfigFileScan;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.settings.ChildEnvironment;
import io.plop.spring.internal.settings.EnvironmentKey;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.IgnoredConfiguration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.ConfigurableEnvironment;

/** The logging of one Spring application: where its settings come from, and the configuration built from them. */
public final class Application {
    private final NamedBeans namedBeans = new NamedBeans();
    private final ClassLoader loader;
    private final BootLogback logback;
    private final ConfigFileScan scan;
    private final boolean bootstrap;

    /** Its own, or for a child context its own over its parent's. */
    private volatile ConfigurableEnvironment environment;

    private @Nullable Parent parent;
    private @Nullable ConfigurableApplicationContext context;

    private final BootLevels levels = new BootLevels();

    private Set<String> assembledFrom = Set.of();
    private volatile boolean beansReady;

    private record Parent(Application application, ChildEnvironment keys) {}

    Application(ConfigurableEnvironment environment, ClassLoader loader) {

        this.environment = environment;
        this.loader = loader;
        this.logback = new BootLogback(loader);
        this.scan = new ConfigFileScan(loader, () -> Applications.reload(this));
        this.bootstrap = environment.getPropertySources().contains("bootstrap");
    }

    ConfigurableEnvironment environment() {
        return environment;
    }

    /** Boot may swap the environment for one of another kind during the start, and the parent may come to light late. */
    void readFrom(ConfigurableEnvironment current, @Nullable Application above) {

        parent = above == null ? null : new Parent(above, new ChildEnvironment(current, above.environment));
        environment = parent == null ? current : parent.keys().merged();
    }

    @Nullable
    Application parent() {
        return parent == null ? null : parent.application();
    }

    /** Whether it is a child that says nothing new about logging, so that its parent's configuration serves it too. */
    boolean followsParent() {
        return parent != null && !parent.keys().changesLogging();
    }

    /** Whether a level that Boot has read from the child's keys is one that the parent has the say on. */
    boolean inheritsLevel(String logger) {
        return parent != null && parent.keys().inherits("logging.level." + logger);
    }

    /** Whether its configuration has every bean that a child with that factory would bring in. */
    boolean hasBeansOf(ConfigurableListableBeanFactory child) {
        return namedBeans.isBound() && !ContributedBeans.existIn(child);
    }

    void attach(ConfigurableApplicationContext prepared) {
        context = prepared;
        // By name, as Spring Cloud is optional.
        prepared.addApplicationListener(event -> {
            if (event instanceof ContextRefreshedEvent refreshed && isOf(refreshed.getApplicationContext())) {
                namedBeans.lend();
                LogbackSupport.warnOfTwoConsoles();
            } else if (event.getClass()
                    .getName()
                    .equals("org.springframework.cloud.context.environment.EnvironmentChangeEvent")) {
                refresh();
            }
        });
    }

    void setLevels(Map<String, @Nullable Level> changes) {
        levels.set(changes, environment);
    }

    /** Applies a changed environment in one swap. If it is wrong, the running configuration stays. */
    private void refresh() {
        boolean levelRemoved = levels.forgetRemoved(environment);
        try {
            if (!levelRemoved && translating(() -> fingerprint(settings())).equals(assembledFrom)) {
                return;
            }
            Applications.reload(this);
        } catch (ConfigurationException refusal) {
            warn("The refreshed logging configuration was refused, and the earlier one keeps running. "
                    + refusal.getMessage());
        }
    }

    /** Configures it again while it runs, and keeps its beans and the levels that were set through Boot. */
    void reload() {
        if (parent != null) {
            environment = parent.keys().merged();
        }
        configure(true, assembled -> {
            Configuration next = beansReady ? withBeans().apply(assembled) : assembled;
            Applications.change(this, old -> levels.applyTo(next));
        });
        if (beansReady) {
            stopWaiting();
        }
    }

    void resumeLogback() {
        logback.resume();
    }

    void stopScanning() {
        scan.stop();
        logback.stopScanning();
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

    private Set<String> fingerprint(Settings own) {
        Set<String> entries = new HashSet<>();
        for (Setting setting : own.all()) {
            entries.add(setting.key() + "=" + setting.text());
        }
        for (EnvironmentKey key : EnvironmentKey.all(environment)) {
            if (key.configuresBackend()) {
                entries.add(key.name() + "=" + environment.resolvePlaceholders(key.text()));
            }
        }
        return entries;
    }

    private Settings settings() {
        return EnvironmentSettings.isEnabled(environment)
                ? EnvironmentSettings.withFile(environment, loader)
                : new Settings();
    }

    /** Says what is configured but has no effect. */
    void contextPrepared() {
        if (isBootstrap()) {
            return;
        }
        List<String> warnings =
                new ArrayList<>(OtherSlf4jProvider.warning().stream().toList());
        warnings.addAll(logback.advice());
        warnings.addAll(IgnoredConfiguration.warnings(environment, loader));
        warnings.forEach(this::warn);
    }

    boolean isOf(ApplicationContext candidate) {
        return candidate.equals(context);
    }

    /** Builds its configuration and has it installed, or throws {@code ConfigurationException} with every mistake. */
    void configure(boolean reloading, Consumer<Configuration> install) {
        scan.beforeReading(environment);
        Settings own = translating(this::settings);
        assembledFrom = translating(() -> fingerprint(own));
        BiConsumer<Settings, @Nullable Settings> installer = (keys, defaults) -> {
            Configuration configuration = assemble(keys, defaults);
            // A build that processes the application ahead of time checks the configuration, but must open no file.
            install.accept(
                    Boolean.getBoolean(AbstractAotProcessor.AOT_PROCESSING)
                            ? ApplicationHost.onlyConsole(loader, "stdout")
                            : configuration);
        };
        Runnable restoreBeans = namedBeans.checkpoint();
        try {
            Optional<ConfigFile> file = translating(() -> logback.find(environment, own));
            if (file.isPresent()) {
                logback.run(file.get(), environment, own, installer::accept, reloading, bootstrap);
                logback.scan(() -> Applications.reload(this));
            } else {
                installer.accept(own, null);
                logback.stop();
            }
            if (!bootstrap) {
                scan.installed(own);
            }
        } catch (ConfigurationException refusal) {
            restoreBeans.run();
            if (!isBootstrap()) {
                throw refusal;
            }
            installer.accept(new Settings(), null);
        }
    }

    private Configuration assemble(Settings own, @Nullable Settings defaults) {
        namedBeans.reset();
        return withParentsLevels(translating(() -> Backend.configurations()
                .assemble(
                        own,
                        defaults,
                        new ApplicationHost(environment, loader, namedBeans, false, RequestOptions.isLogged(own)))));
    }

    private Configuration withParentsLevels(Configuration configuration) {
        Application above = parent();
        return above == null ? configuration : above.levels.applyTo(above.withParentsLevels(configuration));
    }

    Host hostForCode() {
        return new ApplicationHost(
                environment, loader, namedBeans, true, WorkUnit.options().logged());
    }

    /** Brings in the context's beans, and gives the appenders that waited for them what they missed. */
    public void bindBeans() {
        if (context == null) {
            // A child that follows its parent.
            return;
        }
        Applications.change(this, withBeans());
        beansReady = true;
        stopWaiting();
    }

    private UnaryOperator<Configuration> withBeans() {
        ConfigurableListableBeanFactory beans = Objects.requireNonNull(context).getBeanFactory();
        List<String> missing = namedBeans.bind(beans);
        List<String> mistakes = new ArrayList<>(TestSlices.isSlice(environment) ? List.of() : missing);
        ContributedBeans contributed = ContributedBeans.find(beans, mistakes);
        if (!mistakes.isEmpty()) {
            throw new ConfigurationException(mistakes);
        }
        missing.forEach(this::warn);
        return configuration -> configuration.plus(contributed.renderers(), contributed.enrichers());
    }

    /** Ends the wait for beans, whether they came or not. */
    void stopWaiting() {
        Applications.configurationOf(this).ifPresent(Backend.configurations()::releaseDeferred);
    }

    void started() {
        boolean parentHasBeans =
                parent != null && parent.application().namedBeans.isBound();
        if (!bootstrap && !namedBeans.isBound() && (parentHasBeans || namedBeans.hasUnbound())) {
            // Without the auto-configuration, nothing has looked up the beans that the configuration names.
            bindBeans();
        }
        beansReady = true;
        stopWaiting();
    }

    /** Where the levels would hide a warning, it goes to standard error. */
    private void warn(String message) {
        Logger log = Backend.loggers().get(Plop.class.getName());
        if (log.isWarnEnabled()) {
            log.warn(message);
        } else {
            Backend.status().report(message);
        }
    }
}
