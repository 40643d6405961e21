package io.plop.spring.internal.settings;

import io.plop.internal.spi.text.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.ConfigurablePropertyResolver;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * What a child context says over what its parent says. Spring merges the two only after logging has started, and lets
 * the child's copy of a file that both read override the parent's command line.
 */
public final class ChildEnvironment {
    private static final Pattern LOGGING_KEY = Pattern.compile("(?i)(logging|plop)[._].*|debug|trace");

    private final ConfigurableEnvironment child;
    private final ConfigurableEnvironment parent;

    /** The sources that the parent does not have, under any name. */
    private final List<? extends EnumerablePropertySource<?>> own;

    public ChildEnvironment(ConfigurableEnvironment child, ConfigurableEnvironment parent) {
        this.child = child;
        this.parent = parent;
        this.own = EnvironmentKey.sources(child.getPropertySources());
        for (PropertySource<?> other : EnvironmentKey.sources(parent.getPropertySources())) {
            own.removeIf(source -> hasSameContent(source, other));
        }
    }

    /** Variables without the parent's prefix are not meant for its logging. */
    private static boolean hasSameContent(PropertySource<?> source, PropertySource<?> other) {
        return source.getSource().equals(other.getSource())
                || (other instanceof PrefixedVariables
                        && source instanceof SystemEnvironmentPropertySource
                        && !(source instanceof PrefixedVariables));
    }

    /** Whether the child says anything about logging that the parent does not. */
    public boolean changesLogging() {
        return changedKeys().findAny().isPresent();
    }

    private Stream<String> changedKeys() {
        return own.stream()
                .flatMap(source -> Stream.of(source.getPropertyNames())
                        .filter(key -> LOGGING_KEY.matcher(key).matches()
                                && !String.valueOf(source.getProperty(key)).equals(parentsValue(key))));
    }

    private String parentsValue(String key) {
        return String.valueOf(EnvironmentKey.sources(parent.getPropertySources()).stream()
                .map(source -> source.getProperty(key))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
    }

    /** Whether the parent has that key, and the child leaves it as it is. */
    public boolean inherits(String key) {
        String wanted = Spelling.relaxed(key);
        return changedKeys().map(Spelling::relaxed).noneMatch(wanted::equals)
                && EnvironmentKey.all(parent).stream()
                        .anyMatch(each -> Spelling.relaxed(each.name()).equals(wanted));
    }

    /** The child's own sources over those that the parent has now, and the profiles of both. */
    public ConfigurableEnvironment merged() {
        ConfigurableEnvironment merged = new AbstractEnvironment() {
            @Override
            protected ConfigurablePropertyResolver createPropertyResolver(MutablePropertySources sources) {
                return ConfigurationPropertySources.createPropertyResolver(sources);
            }
        };
        merged.setConversionService(child.getConversionService());
        merged.setActiveProfiles(child.getActiveProfiles());
        merged.setDefaultProfiles(child.getDefaultProfiles());
        own.forEach(source -> merged.getPropertySources().addLast(underFreeName(source)));
        merged.merge(parent);
        // Boot's adapter of this name was copied from the parent, and covers only the parent's sources.
        merged.getPropertySources().remove("configurationProperties");
        ConfigurationPropertySources.attach(merged);
        return merged;
    }

    /** Both may have a command line, and an environment has only one source of each name. */
    private PropertySource<?> underFreeName(PropertySource<?> source) {
        if (!parent.getPropertySources().contains(source.getName())) {
            return source;
        }
        CompositePropertySource renamed = new CompositePropertySource(source.getName() + " of the child");
        renamed.addPropertySource(source);
        return renamed;
    }
}
