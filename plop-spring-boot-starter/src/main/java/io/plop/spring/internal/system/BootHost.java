package io.plop.spring.internal.system;

import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.config.Settings;
import io.plop.internal.engine.Engine;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.assembly.Host;
import io.plop.spring.internal.beans.NamedBeans;
import io.plop.spring.internal.settings.BootDefaults;
import io.plop.spring.internal.settings.BootLayout;
import io.plop.spring.internal.settings.BootSurroundings;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.TracingKeys;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;

/** What Spring Boot adds to a configuration. */
final class BootHost {

    private BootHost() {}

    static Host of(ConfigurableEnvironment environment, ClassLoader loader, NamedBeans beans) {
        Plugin bootLayout = new Plugin() {
            @Override
            public Map<String, Function<Options, Layout>> layouts() {
                return Map.of("spring-boot", options -> BootLayout.from(options, environment));
            }
        };
        return new Host(
                loader,
                new BootSurroundings(environment),
                new BootFramework(environment, beans),
                List.of(bootLayout, beans),
                BootDefaults.read(environment, loader),
                EnvironmentSettings.OWN_KEYS,
                TracingKeys.of(environment, loader));
    }

    /** Boot's line on that stream, whatever is configured. */
    static Pipeline onlyConsole(ClassLoader loader, String target) {
        Engine engine = Bootstrap.engine();
        return engine.assemble(
                new Settings().set("appenders.console.target", target),
                of(new AbstractEnvironment() {}, loader, new NamedBeans(engine)));
    }
}
