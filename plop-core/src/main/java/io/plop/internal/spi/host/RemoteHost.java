package io.plop.internal.spi.host;

import io.plop.internal.spi.settings.ComponentOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/** What a remote appender can borrow from the application's framework. */
public interface RemoteHost {

    /**
     * A bean that will be there once the application has started; empty without a framework.
     *
     * @param option the option that asks for it
     * @param name empty for the only one of its type
     */
    default <T> Optional<Lent<T>> bean(ComponentOptions options, String option, String name, Class<T> type) {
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
        /** Null before it is ready, and after the application has destroyed it. */
        @Nullable
        T get();

        default boolean isDestroyed() {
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
}
