package io.plop.internal.pipeline.assembly;

import io.plop.Plugin;
import io.plop.internal.appender.remote.Framework;
import io.plop.internal.config.Settings;
import io.plop.internal.layout.Surroundings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the application's framework adds to a configuration.
 *
 * @param loader finds the classes that the configuration names
 * @param plugins the framework's own types
 * @param defaults levels, and appenders that exist without being declared
 * @param ownKeys the keys below {@code plop} that the framework reads itself, with their types
 * @param headerKeys the MDC keys that the framework fills from request headers
 */
public record Host(
        ClassLoader loader,
        Surroundings surroundings,
        Framework framework,
        List<Plugin> plugins,
        Settings defaults,
        Map<String, Class<?>> ownKeys,
        Set<String> headerKeys) {
    public static final String FROM_HEADER =
            "is filled from request headers by tracing, so any caller could switch debugging on; use a key that your own code sets after authentication";

    /** No framework. */
    public static Host plain() {
        return plain(Surroundings.PLAIN);
    }

    /** No defaults or types of a framework, but its surroundings. */
    public static Host plain(Surroundings surroundings) {
        ClassLoader loader =
                Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), Host.class.getClassLoader());
        return new Host(loader, surroundings, Framework.NONE, List.of(), new Settings(), Map.of(), Set.of());
    }
}
