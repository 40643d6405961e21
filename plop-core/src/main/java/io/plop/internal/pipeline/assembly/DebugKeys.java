package io.plop.internal.pipeline.assembly;

import io.plop.Level;
import io.plop.internal.config.Section;
import io.plop.internal.pipeline.scope.DebugFor;
import io.plop.internal.pipeline.scope.DebugOnError;
import io.plop.internal.pipeline.scope.LevelOverride;
import io.plop.internal.pipeline.scope.ScopeOptions;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code debug-on-error}, {@code debug-for} and {@code requests}. Each replaces the whole of what it was before. */
public final class DebugKeys {
    private DebugKeys() {}

    public static ScopeOptions read(Section plop, ScopeOptions base, Host host) {
        Section onError = plop.child("debug-on-error");
        Section rules = plop.child("debug-for");
        Section requests = plop.child("requests");
        return new ScopeOptions(
                onError.isBlank() ? base.onError() : onError(onError),
                !onError.isBlank() || base.onErrorIsSet(),
                rules.isEmpty()
                        ? base.rules()
                        : rules.filledItems().stream()
                                .flatMap(rule -> rule(rule, host).stream())
                                .toList(),
                requests.isBlank() ? base.requests() : RequestKeys.read(requests));
    }

    private static @Nullable DebugOnError onError(Section section) {
        boolean enabled =
                section.child("enabled").and(section).as(Boolean.class).orElse(true);
        LevelOverride override = override(section, enabled);
        Level trigger = section.child("trigger").as(Level.class).orElse(Level.ERROR);
        if (override.level().isAtLeast(trigger)) {
            section.child(section.isSet("trigger") ? "trigger" : "level")
                    .reject("leaves nothing to hold: the trigger (" + trigger + ") must be above the level ("
                            + override.level() + ")");
        }
        DebugOnError read = new DebugOnError(
                override,
                trigger,
                maxEvents(section.child("max-events")),
                section.child("max-size").asSize().orElse(DebugOnError.USUAL_SIZE),
                section.child("max-total-size").asSize().orElse(DebugOnError.USUAL_TOTAL_SIZE),
                section.child("include-caller").as(Boolean.class).orElse(false),
                null);
        section.finish("debug-on-error");
        return enabled && !override.loggers().isEmpty() ? read : null;
    }

    private static Optional<DebugFor> rule(Section section, Host host) {
        String key = section.child("key").as(String.class).orElse("").strip();
        if (key.isEmpty()) {
            section.missing("key");
        } else if (host.headerKeys().contains(key)) {
            section.child("key").reject(Host.FROM_HEADER);
        }
        if (!section.has("values")) {
            section.missing("values");
        }
        Set<String> values = new LinkedHashSet<>(texts(section.child("values")));
        DebugFor rule = new DebugFor(key, values, override(section, true));
        section.finish("a debug-for rule");
        return values.isEmpty() ? Optional.empty() : Optional.of(rule);
    }

    /** There is no default for the loggers: at DEBUG, frameworks log request bodies and SQL parameters. */
    private static LevelOverride override(Section section, boolean needsLoggers) {
        if (needsLoggers && !section.has("loggers")) {
            section.missing("loggers");
        }
        Level level = section.child("level").as(Level.class).orElse(Level.DEBUG);
        if (level == Level.OFF) {
            section.child("level").reject("would lower nothing");
        }
        return new LevelOverride(level, loggers(section.child("loggers")), section.source());
    }

    static int maxEvents(Section key) {
        int most = key.as(Integer.class).orElse(DebugOnError.USUAL_EVENTS);
        if (most < 1) {
            key.reject("must be at least 1");
        }
        return most;
    }

    static List<String> loggers(Section list) {
        return texts(list).stream().map(LoggerNames::withoutWildcard).toList();
    }

    static List<String> texts(Section list) {
        return list.list().stream()
                .flatMap(item -> item.as(String.class).stream())
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
