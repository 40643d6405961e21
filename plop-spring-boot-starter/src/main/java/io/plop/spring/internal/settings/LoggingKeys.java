package io.plop.spring.internal.settings;

import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.settings.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;

/** Looks up Boot's {@code logging.*} keys. */
final class LoggingKeys {
    /** The keys below {@code logging.logback.rollingpolicy}, each with its older name. */
    static final Map<String, String> POLICY_KEYS = Map.of(
            "file-name-pattern", "pattern.rolling-file-name",
            "max-file-size", "file.max-size",
            "max-history", "file.max-history",
            "total-size-cap", "file.total-size-cap",
            "clean-history-on-start", "file.clean-history-on-start");

    private final Binder binder;

    LoggingKeys(ConfigurableEnvironment environment) {
        this.binder = Binder.get(environment);
    }

    /** The first of the names that is set: keys below {@code logging}, or variables in capitals, which Logback reads too. */
    Optional<Setting> find(String... names) {
        for (String name : names) {
            boolean isVariable = Character.isUpperCase(name.charAt(0));
            String key = isVariable ? name : "logging." + name;
            String value =
                    isVariable ? variable(name) : binder.bind(key, String.class).orElse(null);
            if (value != null) {
                return Optional.of(new Setting(List.of(), withLogbackVariables(value), key, null, 0, false));
            }
        }
        return Optional.empty();
    }

    /** One of {@link #POLICY_KEYS}, under any of its names. */
    Optional<Setting> policy(String key) {
        return find("logback.rollingpolicy." + key, Objects.requireNonNull(POLICY_KEYS.get(key)), policyVariable(key));
    }

    static String policyVariable(String key) {
        return "LOGBACK_ROLLINGPOLICY_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static @Nullable String variable(String name) {
        String property = ExportedVariables.given(name);
        return property == null ? System.getenv(name) : property;
    }

    /** Logback fills these in where Spring has no value for them. */
    private static String withLogbackVariables(String value) {
        return value.contains("${")
                ? value.replace("${HOSTNAME}", ProcessInfo.host()).replace("${CONTEXT_NAME}", "default")
                : value;
    }

    Optional<String> text(String... names) {
        return find(names).map(Setting::text);
    }

    <T> Optional<T> as(String name, Class<T> type) {
        return Optional.ofNullable(binder.bind("logging." + name, type).orElse(null));
    }

    List<String> list(String name) {
        return binder.bind("logging." + name, Bindable.listOf(String.class)).orElseGet(List::of);
    }

    Map<String, String> map(String name) {
        return binder.bind("logging." + name, Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of);
    }
}
