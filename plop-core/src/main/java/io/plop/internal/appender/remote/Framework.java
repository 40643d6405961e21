package io.plop.internal.appender.remote;

import io.plop.internal.config.SectionOptions;
import io.plop.internal.delivery.Sink;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an application's framework can lend a remote appender. */
public interface Framework {
    Framework NONE = new Framework() {};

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
    default Tls.Material sslBundle(String name) {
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

        default T require() throws Sink.NotReady {
            T value = get();
            if (value == null) {
                throw new Sink.NotReady();
            }
            return value;
        }
    }
}
