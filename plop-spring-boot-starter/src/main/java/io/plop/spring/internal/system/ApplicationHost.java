package io.plop.spring.internal.system;

import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.settings.Settings;
import io.plop.spring.internal.beans.NamedBeans;
import io.plop.spring.internal.settings.BootDefaults;
import io.plop.spring.internal.settings.BootHost;
import io.plop.spring.internal.settings.BootLayout;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.TracingKeys;
import io.plop.spring.internal.structured.BootFormatters;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;

/** What a running Spring application adds to a configuration. */
final class ApplicationHost extends BootHost {
    private final ConfigurableEnvironment environment;
    private final ClassLoader loader;
    private final NamedBeans beans;
    private final boolean forCode;
    private final boolean logsRequests;

    /** @param forCode for {@code Plop.configure} and {@code Plop.update}, which get the same types but none of Boot's keys */
    ApplicationHost(
            ConfigurableEnvironment environment,
            ClassLoader loader,
            NamedBeans beans,
            boolean forCode,
            boolean logsRequests) {
        super(environment);
        this.environment = environment;
        this.loader = loader;
        this.beans = beans;
        this.forCode = forCode;
        this.logsRequests = logsRequests;
    }

    @Override
    public ClassLoader loader() {
        return forCode ? widest(loader) : loader;
    }

    @Override
    public Settings defaults() {
        return forCode ? BootDefaults.forDeclaredFiles() : BootDefaults.read(environment, loader);
    }

    @Override
    public Map<String, Class<?>> ownKeys() {
        return forCode ? Map.of() : EnvironmentSettings.OWN_KEYS;
    }

    @Override
    public Set<String> headerKeys() {
        return forCode ? Set.of() : TracingKeys.of(environment, loader);
    }

    @Override
    public <T> Optional<Lent<T>> bean(ComponentOptions options, String option, String name, Class<T> type) {
        return Optional.of(beans.borrow(options, option, name, type));
    }

    /** The thread's loader, unless that is an ancestor of the application's, as in the JDK's common pool. */
    private static ClassLoader widest(ClassLoader application) {
        ClassLoader threads = Thread.currentThread().getContextClassLoader();
        boolean seesLess = threads == null
                || Stream.iterate(application, Objects::nonNull, ClassLoader::getParent)
                        .anyMatch(threads::equals);
        return seesLess ? application : threads;
    }

    @Override
    public List<Plugin> plugins() {
        Plugin bootLayout = new Plugin() {
            @Override
            public Map<String, Function<Options, Layout>> layouts() {
                return Map.of(
                        "spring-boot",
                        options -> new BootFormatters(environment, loader)
                                .orLine(options, BootLayout.from(options, environment, logsRequests)));
            }
        };
        return List.of(bootLayout, beans);
    }

    /** Boot's line on that stream, whatever is configured. */
    static Configuration onlyConsole(ClassLoader loader, String target) {
        return Backend.configurations()
                .assemble(
                        new Settings().set("appenders.console.target", target),
                        new ApplicationHost(new AbstractEnvironment() {}, loader, new NamedBeans(), false, false));
    }
}
