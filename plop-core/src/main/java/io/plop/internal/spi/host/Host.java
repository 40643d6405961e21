package io.plop.internal.spi.host;

import io.plop.Plugin;
import io.plop.internal.spi.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the application's framework adds to a configuration. The default methods describe an application without one. */
public interface Host extends LayoutHost, RemoteHost {
    /** No framework. */
    Host PLAIN = new Host() {};

    String FROM_HEADER =
            "is filled from request headers by tracing, so any caller could switch debugging on; use a key that your own code sets after authentication";

    /** Finds the classes that a configuration names. */
    default ClassLoader loader() {
        return Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), Host.class.getClassLoader());
    }

    /** The framework's own types. */
    default List<Plugin> plugins() {
        return List.of();
    }

    /** Levels, and appenders that exist without being declared. */
    default Settings defaults() {
        return new Settings();
    }

    /** The keys below {@code plop} that the framework reads itself, with their types. */
    default Map<String, Class<?>> ownKeys() {
        return Map.of();
    }

    /** The MDC keys that the framework fills from request headers. */
    default Set<String> headerKeys() {
        return Set.of();
    }
}
