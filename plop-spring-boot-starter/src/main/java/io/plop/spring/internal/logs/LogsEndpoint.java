package io.plop.spring.internal.logs;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;

/**
 * Shows what has been logged. Parameters arrive as text and mistakes are answered here, as Boot would leave the reason out
 * of its answer and log a warning.
 */
@WebEndpoint(id = "logs")
@SuppressWarnings("deprecation") // Boot 3 knows an optional parameter only by Spring's own Nullable.
public final class LogsEndpoint implements AutoCloseable {
    private static final int USUAL_EVENTS = 100;
    private static final int USUAL_STATEMENTS = 50;

    private final LogMemory memory;
    private final EventAnswers events;
    private final FileAnswers files;
    private final Supplier<Map<String, Object>> pipeline;

    /** @param pipeline gives what the {@code plop} endpoint shows */
    public LogsEndpoint(LogMemory memory, Supplier<Map<String, Object>> pipeline) {
        this.memory = memory;
        this.events = new EventAnswers(memory);
        this.files = new FileAnswers(memory.clock);
        this.pipeline = pipeline;
    }

    @ReadOperation
    public WebEndpointResponse<Map<String, Object>> events(
            @org.springframework.lang.Nullable @Nullable String q,
            @org.springframework.lang.Nullable @Nullable String level,
            @org.springframework.lang.Nullable @Nullable String logger,
            @org.springframework.lang.Nullable @Nullable String since,
            @org.springframework.lang.Nullable @Nullable String until,
            @org.springframework.lang.Nullable @Nullable String after,
            @org.springframework.lang.Nullable @Nullable String before,
            @org.springframework.lang.Nullable @Nullable String limit) {
        return respond(() -> events.events(
                new EventFilter(q, level, logger, since, until, memory.clock.instant()),
                Parameters.number("after", after, 0, Long.MAX_VALUE, 0),
                Parameters.number("before", before, 0, Long.MAX_VALUE, Long.MAX_VALUE),
                Parameters.limit(limit, USUAL_EVENTS)));
    }

    /** Actuator tells operations apart only by how many selectors they have, so this one serves all paths below. */
    @ReadOperation
    public WebEndpointResponse<Map<String, Object>> part(
            @Selector String part,
            @org.springframework.lang.Nullable @Nullable String q,
            @org.springframework.lang.Nullable @Nullable String level,
            @org.springframework.lang.Nullable @Nullable String logger,
            @org.springframework.lang.Nullable @Nullable String since,
            @org.springframework.lang.Nullable @Nullable String until,
            @org.springframework.lang.Nullable @Nullable String minutes,
            @org.springframework.lang.Nullable @Nullable String from,
            @org.springframework.lang.Nullable @Nullable String limit) {
        return respond(() -> switch (part) {
            case "chart" -> events.chart(new EventFilter(q, level, logger, since, until, memory.clock.instant()));
            case "errors" -> events.errors();
            case "volume" ->
                events.volume(
                        Parameters.number("minutes", minutes, 1, Volume.MINUTES, 0),
                        Parameters.limit(limit, USUAL_STATEMENTS));
            case "files" ->
                search(Parameters.text("q", q), Parameters.limit(limit, USUAL_EVENTS), Parameters.text("from", from));
            case "state" -> state();
            default ->
                throw new Refusal(
                        404, null, "The paths below this endpoint are view, chart, errors, volume, files and state");
        });
    }

    private Json search(String query, int limit, String from) {
        try {
            return files.search(query, limit, from);
        } catch (IOException failure) {
            throw new Refusal(503, null, "The log files could not be listed: " + failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Refusal(503, null, "The search was interrupted");
        }
    }

    private Json state() {
        Map<String, Object> described = pipeline.get();
        Map<?, ?> appenders = new LinkedHashMap<>((Map<?, ?>) described.getOrDefault("appenders", Map.of()));
        appenders.remove(memory.appenderName());
        return new Json().with("appenders", appenders).with("temporaryLevels", described.get("temporaryLevels"));
    }

    private static WebEndpointResponse<Map<String, Object>> respond(Supplier<Json> answer) {
        try {
            return new WebEndpointResponse<>(answer.get());
        } catch (Refusal refusal) {
            return new WebEndpointResponse<>(
                    new Json().with("parameter", refusal.parameter).with("error", refusal.getMessage()),
                    refusal.status);
        }
    }

    @Override
    public void close() {
        files.closePaused();
    }
}
