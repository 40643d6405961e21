package io.plop.internal.config;

import io.plop.Layout;
import io.plop.Plugin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/** All that the application's framework lends the core. A framework overrides what it knows better. */
public interface Host {
    /** No framework. */
    Host PLAIN = new Host() {};

    String FROM_HEADER =
            "is filled from request headers by tracing, so any caller could switch debugging on; use a key that your own code sets after authentication";

    // For a configuration.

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

    // For layouts.

    default @Nullable String property(String name) {
        return System.getProperty(name);
    }

    /** Empty if unknown. */
    default String applicationName() {
        return "";
    }

    /** Empty if unknown. */
    default String applicationVersion() {
        return "";
    }

    /** Whether {@code %clr} colours its text on the console. It is asked for every event. */
    default boolean wantsColors() {
        return false;
    }

    /** That part of the web request which this thread is serving; empty if there is none. */
    default Map<String, ?> request(RequestPart part) {
        return Map.of();
    }

    /** One of Boot's JSON formats, as the application has customized those. */
    default Layout customizedJson(Layout json) {
        return json;
    }

    /** What prints stack traces inside JSON in Plop's place. */
    default Optional<Function<Throwable, String>> jsonTracePrinter() {
        return Optional.empty();
    }

    // For remote appenders.

    /**
     * A bean that will be there once the application has started; empty without a framework.
     *
     * @param option the option that asks for it
     * @param name empty for the only one of its type
     */
    default <T> Optional<Lent<T>> bean(SectionOptions options, String option, String name, Class<T> type) {
        return Optional.empty();
    }

    /** Reads that bundle afresh. Throws {@code IllegalArgumentException} if there is none. */
    default TlsMaterial sslBundle(String name) {
        throw new IllegalArgumentException("names a Spring SSL bundle, so it needs Spring Boot; use ssl.trust-store");
    }

    /** The framework's own settings below a key. */
    default Map<String, String> settings(String prefix) {
        return Map.of();
    }

    /** Something that the application owns. */
    interface Lent<T> {
        /** Null before it is ready, and after the application has taken it back. */
        @Nullable
        T get();

        default boolean isTakenBack() {
            return false;
        }

        default T require() throws NotReady {
            T value = get();
            if (value == null) {
                throw new NotReady();
            }
            return value;
        }
    }

    /** Says that the application has not finished starting, which is no failure. */
    final class NotReady extends IOException {
        private static final long serialVersionUID = 1L;
    }

    /** What connections are made with. An empty list leaves the choice to the JVM. */
    record TlsMaterial(
            SSLContext context,
            List<KeyManager> keys,
            List<TrustManager> trust,
            List<String> protocols,
            List<String> ciphers) {}

    /** What a pattern can print of the web request in progress. */
    enum RequestPart {
        PARAMETERS,
        COOKIES,
        SESSION,
        /** One entry, under the key {@code id}. */
        SESSION_ID,
        /** CGI variables such as {@code REMOTE_ADDR}. */
        SERVER
    }
}
