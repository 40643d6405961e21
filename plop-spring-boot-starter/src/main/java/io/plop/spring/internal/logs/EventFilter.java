package io.plop.spring.internal.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Level;
import io.plop.internal.spi.settings.LoggerNames;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Which events a request asks for. */
final class EventFilter {
    static final long NO_START = Long.MIN_VALUE;
    static final long NO_END = Long.MAX_VALUE;

    final long since;
    final long until;

    private final SearchText text;
    private final Level level;

    /** Null for all. */
    private final byte @Nullable [] logger;

    EventFilter(
            @Nullable String q,
            @Nullable String level,
            @Nullable String logger,
            @Nullable String since,
            @Nullable String until,
            Instant now) {
        this.text = new SearchText(Parameters.text("q", q), UTF_8);
        this.level = Parameters.level(level);
        String name = LoggerNames.canonical(Parameters.text("logger", logger).strip());
        this.logger = name.equals(LoggerNames.ROOT) ? null : name.getBytes(UTF_8);
        this.since = Parameters.time("since", since, now, NO_START);
        this.until = Parameters.time("until", until, now, NO_END);
    }

    boolean matches(StoredEvent event) {
        return event.level().isAtLeast(level)
                && event.millis() >= since
                && event.millis() < until
                && (logger == null || event.isOf(logger))
                && event.has(text);
    }
}
