package io.plop.spring.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** A key as one of the environment's sources has it. */
public record EnvironmentKey(EnumerablePropertySource<?> source, String name) {
    /** Those of the strongest source first. */
    public static List<EnvironmentKey> all(ConfigurableEnvironment environment) {
        List<EnvironmentKey> keys = new ArrayList<>();
        for (EnumerablePropertySource<?> source : sources(environment.getPropertySources())) {
            for (String name : source.getPropertyNames()) {
                keys.add(new EnvironmentKey(source, name));
            }
        }
        return keys;
    }

    /** The sources that can list their keys, with the parts of a composite one in its place. */
    static List<EnumerablePropertySource<?>> sources(Iterable<PropertySource<?>> all) {
        List<EnumerablePropertySource<?>> sources = new ArrayList<>();
        for (PropertySource<?> source : all) {
            if (source instanceof CompositePropertySource composite) {
                sources.addAll(sources(composite.getPropertySources()));
            } else if (source instanceof SystemEnvironmentPropertySource variables) {
                sources.add(PrefixedVariables.of(variables));
            } else if (source instanceof EnumerablePropertySource<?> listed) {
                sources.add(listed);
            }
        }
        return sources;
    }

    /** Its value, with the placeholders not yet filled. */
    public String text() {
        return String.valueOf(source.getProperty(name));
    }

    /** The name in lower case, with dots for a variable's underscores. */
    public String dotted() {
        return name.toLowerCase(Locale.ROOT).replace('_', '.');
    }

    /** Whether it is one of {@code logging.*} other than the levels, which Boot applies itself. */
    public boolean configuresBackend() {
        String key = dotted();
        return key.startsWith("logging.") && !key.startsWith("logging.level") && !key.startsWith("logging.group");
    }

    String origin() {
        if (OriginLookup.getOrigin(source, name) instanceof TextResourceOrigin text
                && text.getResource() != null
                && text.getLocation() != null) {
            return text.getResource().getFilename() + ":" + (text.getLocation().getLine() + 1);
        }
        return source instanceof SystemEnvironmentPropertySource ? "environment variable" : source.getName();
    }

    public String describe() {
        return name + " (" + origin() + ")";
    }
}
