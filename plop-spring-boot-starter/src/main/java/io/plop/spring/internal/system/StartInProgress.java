package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Level;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.builder.ParentContextApplicationContextInitializer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/**
 * One run of a {@code SpringApplication}, until its context is prepared or it fails. Boot does not tell the logging
 * system whose call it is, but makes them all on the starting thread. Spring Cloud runs one start inside another.
 */
final class StartInProgress {
    private static final ThreadLocal<@Nullable StartInProgress> CURRENT = new ThreadLocal<>();

    private final @Nullable StartInProgress outer = CURRENT.get();
    private final SpringApplication starting;

    /** Null until Boot has initialised logging. */
    @Nullable
    Application application;

    /** Boot prints a raw stack trace for whatever the logging system throws, so the listener throws this instead. */
    @Nullable
    ConfigurationException refusal;

    /** Whether the levels that are being set are those of the application's keys. */
    boolean settingLevels;

    /** The levels that Boot has set meanwhile, in their order. */
    final Map<String, @Nullable Level> levels = new LinkedHashMap<>();

    private StartInProgress(SpringApplication starting) {
        this.starting = starting;
    }

    static StartInProgress begin(SpringApplication starting) {
        StartInProgress start = new StartInProgress(starting);
        CURRENT.set(start);
        return start;
    }

    static @Nullable StartInProgress current() {
        return CURRENT.get();
    }

    void end() {
        CURRENT.set(outer);
    }

    /** The parent context from {@code SpringApplicationBuilder}. Its initialiser has no getter, so it runs on a probe. */
    @Nullable
    ApplicationContext parent() {
        for (Object each : starting.getInitializers()) {
            if (each instanceof ParentContextApplicationContextInitializer initializer) {
                GenericApplicationContext probe = new GenericApplicationContext();
                initializer.initialize(probe);
                return probe.getParent();
            }
        }
        return null;
    }
}
