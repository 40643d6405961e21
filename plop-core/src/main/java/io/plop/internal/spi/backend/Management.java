package io.plop.internal.spi.backend;

import io.plop.Level;
import io.plop.internal.engine.Engine;
import io.plop.internal.engine.TemporaryLevel;
import io.plop.internal.engine.management.Explanation;
import io.plop.internal.engine.management.PipelineView;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.settings.Values;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows the running pipeline, explains where an event would go, and sets levels that end by themselves. A request that is
 * wrong gets an {@code IllegalArgumentException} that says why.
 */
public final class Management {
    private static final Duration USUAL = Duration.ofMinutes(15);
    private static final Duration LONGEST = Duration.ofDays(7);

    private final Engine engine;

    Management(Engine engine) {
        this.engine = engine;
    }

    public Map<String, Object> describe() {
        return new PipelineView(engine).describe();
    }

    /** The state and the counts of each appender in use. */
    public Map<String, Object> health() {
        return new PipelineView(engine).health();
    }

    public boolean isAnyAppenderFailing() {
        return engine.pipeline().usedAppenders().stream()
                .anyMatch(
                        each -> engine.status().counters(each.name()).failure().isPresent());
    }

    /** The counters of the appender of that name, by what they count. */
    public Map<String, LongSupplier> counters(String appender) {
        return engine.status().counters(appender).byName();
    }

    /** About how much memory debug on error takes now. */
    public long heldBytes() {
        return engine.held().bytes();
    }

    /** How many events the cap on that memory has cost. */
    public long heldDropped() {
        return engine.held().dropped();
    }

    /** About how much memory sampling takes now. */
    public long sampledBytes() {
        return engine.sampled().bytes();
    }

    /** How many events sampling has left out. It falls if a request is kept after its end. */
    public long sampledOut() {
        return engine.sampled().leftOut();
    }

    public Map<String, Object> explain(String logger, @Nullable String level) {
        Level wanted = level == null || level.isBlank() ? Level.INFO : read("level", level, Level.class);
        if (wanted == Level.ALL || wanted == Level.OFF) {
            throw new IllegalArgumentException("level '" + level + "' is a threshold, which no event has");
        }
        return new Explanation(engine.pipeline(), engine.status(), LoggerNames.canonical(logger), wanted).describe();
    }

    /**
     * Sets a level, for a time or for some events.
     *
     * @param members the loggers, if {@code logger} names a group; else empty
     * @param headerKeys the MDC keys that any caller can set
     */
    public Map<String, Object> setLevel(
            String logger,
            List<String> members,
            String level,
            @Nullable String duration,
            @Nullable String key,
            @Nullable String value,
            Set<String> headerKeys) {
        Level wanted = read("level", level, Level.class);
        Duration lasting = duration == null || duration.isBlank() ? USUAL : read("duration", duration, Duration.class);
        if (lasting.isNegative() || lasting.isZero() || lasting.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("duration '" + duration + "' must be from 1ms to 7d");
        }
        // JMX consoles send a blank for what is left out.
        boolean confined = hasText(key);
        if (confined != hasText(value)) {
            throw new IllegalArgumentException("a level for one MDC entry needs both 'key' and 'value'");
        }
        if (confined && headerKeys.contains(key)) {
            throw new IllegalArgumentException("key '" + key + "' " + Host.FROM_HEADER);
        }
        if (confined && wanted == Level.OFF) {
            throw new IllegalArgumentException("an MDC entry can only lower a level");
        }
        TemporaryLevel temporary = new TemporaryLevel(
                LoggerNames.canonical(logger),
                (members.isEmpty() ? List.of(logger) : members)
                        .stream().map(LoggerNames::canonical).toList(),
                wanted,
                confined ? key : null,
                confined ? value : null,
                engine.clock().instant().plus(lasting).truncatedTo(ChronoUnit.MILLIS));
        engine.temporaryLevels().set(temporary);
        return new PipelineView(engine).describe(temporary);
    }

    /** Ends the logger's or the group's temporary levels now. */
    public void endLevels(String logger) {
        engine.temporaryLevels().end(level -> level.logger().equals(LoggerNames.canonical(logger)));
    }

    private static boolean hasText(@Nullable String text) {
        return text != null && !text.isBlank();
    }

    private static <T> T read(String name, String text, Class<T> type) {
        try {
            return Values.convert(text, type);
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(name + " '" + text + "' " + wrong.getMessage());
        }
    }
}
