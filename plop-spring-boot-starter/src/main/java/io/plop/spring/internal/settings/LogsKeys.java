package io.plop.spring.internal.settings;

import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.settings.Values;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The keys of the {@code logs} endpoint. */
public final class LogsKeys {
    private static final long USUAL_SIZE = 16 << 20;
    private static final long SMALLEST = 64 << 10;
    private static final long LARGEST = 1 << 30;

    private LogsKeys() {}

    /** Whether {@code plop.logs.enabled} is on. Boot's own condition would not take every spelling of a boolean. */
    public static final class Enabled implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return EnvironmentSettings.flag(context.getEnvironment(), "plop.logs.enabled")
                    .orElse(false);
        }
    }

    public static long maxSize(Environment environment) {
        return size(
                Binder.get(environment).bind("plop.logs.max-size", String.class).orElseGet(() -> ""));
    }

    /** Adds a wrong size to the mistakes, so that it is reported with all others. */
    static void check(Settings settings) {
        Setting maxSize = settings.find("logs.max-size");
        if (maxSize != null) {
            try {
                size(maxSize.text());
            } catch (IllegalArgumentException wrong) {
                settings.mistake(maxSize.describe() + ": " + wrong.getMessage());
            }
        }
    }

    private static long size(@Nullable String text) {
        long size = text == null || text.isBlank() ? USUAL_SIZE : Values.toSize(text);
        if (size < SMALLEST || size > LARGEST) {
            throw new IllegalArgumentException("must be from 64KB to 1GB");
        }
        return size;
    }
}
