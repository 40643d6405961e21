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
        try {
            return new WebEndpointResponse<>(events.events(
                    new EventFilter(q, level, logger, since, until, memory.clock.instant()),
                    Parameters.id("after", after, 0),
                    Parameters.id("before", before, Long.MAX_VALUE),
                    Parameters.limit(limit, USUAL_EVENTS)));
        } catch (BadParameter bad) {
            return refuse(bad);
        }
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
        try {
            return switch (part) {
                case "chart" ->
                    new WebEndpointResponse<>(
                            events.chart(new EventFilter(q, level, logger, since, until, memory.clock.instant())));
                case "errors" -> new WebEndpointResponse<>(events.errors());
                case "volume" ->
                    new WebEndpointResponse<>(VolumeAnswer.of(
                            memory,
                            Parameters.number("minutes", minutes, 1, Volume.MINUTES, VolumeAnswer.SINCE_START),
                            Parameters.limit(limit, USUAL_STATEMENTS)));
                case "files" ->
                    search(
                            Parameters.text("q", q),
                            Parameters.limit(limit, USUAL_EVENTS),
                            Parameters.text("from", from));
                case "state" -> new WebEndpointResponse<>(state());
                default -> error(404, "The paths below this endpoint are view, chart, errors, volume, files and state");
            };
        } catch (BadParameter bad) {
            return refuse(bad);
        }
    }

    private WebEndpointResponse<Map<String, Object>> search(String query, int limit, String from) {
        try {
            return files.search(query, limit, from)
                    .map(WebEndpointResponse::new)
                    .orElseGet(() -> error(429, "Other searches of the files are running; try again in a moment"));
        } catch (IOException failure) {
            return error(503, "The log files could not be listed: " + failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return error(503, "The search was interrupted");
        }
    }

    private Map<String, Object> state() {
        Map<String, Object> described = pipeline.get();
        Map<Object, Object> appenders = new LinkedHashMap<>();
        if (described.get("appenders") instanceof Map<?, ?> all) {
            appenders.putAll(all);
        }
        appenders.remove(memory.appenderName());
        return new Json()
                .put("appenders", appenders)
                .put("temporaryLevels", described.get("temporaryLevels"))
                .toMap();
    }

    private static WebEndpointResponse<Map<String, Object>> refuse(BadParameter bad) {
        return new WebEndpointResponse<>(
                new Json()
                        .put("parameter", bad.parameter)
                        .put("error", bad.getMessage())
                        .toMap(),
                WebEndpointResponse.STATUS_BAD_REQUEST);
    }

    private static WebEndpointResponse<Map<String, Object>> error(int status, String reason) {
        return new WebEndpointResponse<>(Map.of("error", reason), status);
    }

    @Override
    public void close() {
        files.closePaused();
    }
}
