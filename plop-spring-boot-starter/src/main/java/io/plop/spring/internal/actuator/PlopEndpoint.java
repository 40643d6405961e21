package io.plop.spring.internal.actuator;

import io.plop.Level;
import io.plop.internal.config.Values;
import io.plop.internal.engine.Engine;
import io.plop.internal.engine.TemporaryLevel;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.assembly.Host;
import io.plop.internal.support.status.Status;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.InvalidEndpointRequestException;
import org.springframework.boot.actuate.endpoint.annotation.DeleteOperation;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.util.StringUtils;

/** Shows the running pipeline, explains where an event would go, and sets levels that end by themselves. */
@Endpoint(id = "plop")
@SuppressWarnings("deprecation") // Boot 3 knows an optional parameter only by Spring's own Nullable.
public final class PlopEndpoint {
    private static final Duration USUAL = Duration.ofMinutes(15);
    private static final Duration LONGEST = Duration.ofDays(7);

    private final Engine engine;
    private final Set<String> headerKeys;

    PlopEndpoint(Engine engine, Set<String> headerKeys) {
        this.engine = engine;
        this.headerKeys = headerKeys;
    }

    @ReadOperation
    public Map<String, Object> pipeline() {
        return new PipelineView(engine).describe();
    }

    @ReadOperation
    public Map<String, Object> explain(
            @Selector String logger, @org.springframework.lang.Nullable @Nullable String level) {
        Level wanted = !StringUtils.hasText(level) ? Level.INFO : read("level", level, Level.class);
        if (wanted == Level.ALL || wanted == Level.OFF) {
            throw refusal("level '" + level + "' is a threshold, which no event has");
        }
        return new Explanation(engine.pipeline(), LoggerTree.canonical(logger), wanted).describe();
    }

    @WriteOperation
    public Map<String, Object> setLevel(
            @Selector String logger,
            String level,
            @org.springframework.lang.Nullable @Nullable String duration,
            @org.springframework.lang.Nullable @Nullable String key,
            @org.springframework.lang.Nullable @Nullable String value) {
        Level wanted = read("level", level, Level.class);
        Duration lasting = !StringUtils.hasText(duration) ? USUAL : read("duration", duration, Duration.class);
        if (lasting.isNegative() || lasting.isZero() || lasting.compareTo(LONGEST) > 0) {
            throw refusal("duration '" + duration + "' must be from 1ms to 7d");
        }
        // JMX consoles send a blank for what is left out.
        boolean confined = StringUtils.hasText(key);
        if (confined != StringUtils.hasText(value)) {
            throw refusal("a level for one MDC entry needs both 'key' and 'value'");
        }
        if (confined && headerKeys.contains(key)) {
            throw refusal("key '" + key + "' " + Host.FROM_HEADER);
        }
        if (confined && wanted == Level.OFF) {
            throw refusal("an MDC entry can only lower a level");
        }
        TemporaryLevel temporary = new TemporaryLevel(
                LoggerTree.canonical(logger),
                wanted,
                confined ? key : null,
                confined ? value : null,
                engine.clock().instant().plus(lasting).truncatedTo(ChronoUnit.MILLIS));
        try {
            engine.temporaryLevels().set(temporary);
        } catch (IllegalArgumentException tooMany) {
            throw refusal(String.valueOf(tooMany.getMessage()));
        }
        return new PipelineView(engine).describe(temporary);
    }

    /** Ends the logger's temporary levels now. */
    @DeleteOperation
    public void endLevels(@Selector String logger) {
        engine.temporaryLevels().end(level -> level.logger().equals(LoggerTree.canonical(logger)));
    }

    private <T> T read(String name, String text, Class<T> type) {
        try {
            return Values.convert(text, type);
        } catch (IllegalArgumentException wrong) {
            throw refusal(name + " '" + text + "' " + wrong.getMessage());
        }
    }

    /** Logged too, as Boot leaves the reason out of its answer by default. */
    private InvalidEndpointRequestException refusal(String reason) {
        engine.logger(Status.LOGGER).warn("The plop endpoint refused a request: {}", reason);
        return new InvalidEndpointRequestException(reason, reason);
    }
}
