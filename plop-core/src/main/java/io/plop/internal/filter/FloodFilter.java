package io.plop.internal.filter;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.Options;
import io.plop.internal.config.SuppressingFilter;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Truncation;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Lets a number of similar events through in each window of time, and logs a notice of the rest when the window ends. */
public final class FloodFilter implements SuppressingFilter {
    private static final int USUAL_CACHE_SIZE = 1000;
    private static final int LONGEST_QUOTE = 200;

    private final Function<LogEvent, Object> keyOf;
    private final Function<LogEvent, String> describe;
    private final int limit;
    private final int cacheSize;
    private final long windowMillis;
    private final FloodFilters floods;

    /** The least recently used comes first. */
    private final Map<Object, Window> windows = new LinkedHashMap<>(16, 0.75f, true);

    private enum By {
        TEXT,
        TEMPLATE
    }

    private enum Per {
        ALL,
        LOGGER
    }

    /** With the text's hash and not the text, which may be huge. */
    private record Repeat(
            String logger,
            Level level,
            List<Marker> markers,
            long text,
            @Nullable String thrown) {}

    /** The most severe event that was held back. The notice is logged as that event would have been, with the count. */
    private record Sample(Level level, LongConsumer logNotice) {}

    private static final class Window {
        final long start;
        int passed;
        long held;

        @Nullable
        Sample sample;

        Window(long start) {
            this.start = start;
        }
    }

    private FloodFilter(
            Options options,
            int usualLimit,
            Duration usualWindow,
            int cacheSize,
            Function<LogEvent, Object> keyOf,
            Function<LogEvent, String> describe,
            FloodFilters floods) {
        this.keyOf = keyOf;
        this.describe = describe;
        this.floods = floods;
        this.cacheSize = cacheSize;
        this.limit = ComponentOptions.of(options).positive("limit", usualLimit);
        this.windowMillis = options.get("window", Duration.class, usualWindow).toMillis();

        if (windowMillis < 1) {
            options.reject("window", "must be at least 1ms");
        }
    }

    static Filter repeat(Options options, FloodFilters floods) {
        Function<LogEvent, String> text =
                options.get("by", By.class, By.TEXT) == By.TEXT ? LogEvent::message : LogEvent::template;
        int cacheSize = ComponentOptions.of(options).positive("cache-size", USUAL_CACHE_SIZE);
        Function<LogEvent, Object> key = options.get("per", Per.class, Per.LOGGER) == Per.ALL
                ? event -> hash(text.apply(event))
                : event -> new Repeat(
                        event.loggerName(),
                        event.level(),
                        List.copyOf(event.markers()),
                        hash(text.apply(event)),
                        event.thrown() == null ? null : event.thrown().type());
        return new FloodFilter(
                options,
                1,
                Duration.ofSeconds(10),
                cacheSize,
                key,
                event -> " that repeated: " + Truncation.to(LONGEST_QUOTE, text.apply(event)),
                floods);
    }

    static Filter rateLimit(Options options, FloodFilters floods) {
        Function<LogEvent, Object> key =
                options.get("per", Per.class, Per.ALL) == Per.LOGGER ? LogEvent::loggerName : event -> "";
        return new FloodFilter(
                options,
                100,
                Duration.ofSeconds(1),
                USUAL_CACHE_SIZE,
                key,
                event -> " over the rate limit, such as: " + Truncation.to(LONGEST_QUOTE, event.message()),
                floods);
    }

    /** FNV-1a. A string's own hash has too few bits: "Aa" and "BB" would be repeats. */
    private static long hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }

    @Override
    public Decision decide(Event event) {
        throw new UnsupportedOperationException("it has to be asked by a chain, which knows where its notices go");
    }

    /** {@code onward} takes a notice from this place in the pipeline on. */
    Decision decide(LogEvent event, Consumer<LogEvent> onward) {
        if (event.isNotice()) {
            return Decision.NEUTRAL;
        }
        // Making the key may call the application's toString(), so it is done outside the lock.
        Object key = keyOf.apply(event);
        Window ended = null;
        Window window;
        boolean passes;
        synchronized (this) {
            window = windows.get(key);
            if (window == null || isOver(window, event.millis())) {
                boolean evicts = window == null && windows.size() >= cacheSize;
                ended = evicts ? windows.remove(windows.keySet().iterator().next()) : window;
                window = new Window(event.millis());
                windows.put(key, window);
            }
            passes = window.passed < limit;
            window.passed += passes ? 1 : 0;
            if (!passes && window.sample != null && window.sample.level().isAtLeast(event.level())) {
                window.held++;
                return Decision.DENY;
            }
        }
        if (ended != null) {
            logNotice(ended);
        }
        if (!passes) {
            hold(window, key, sampleOf(event, onward));
        }
        return passes ? Decision.NEUTRAL : Decision.DENY;
    }

    private Sample sampleOf(LogEvent event, Consumer<LogEvent> onward) {
        String logger = event.loggerName();
        Level level = event.level();
        String quote = describe.apply(event);
        List<Marker> markers = List.copyOf(event.markers());
        Map<String, String> mdc = event.mdc();
        return new Sample(level, count -> {
            // The quote is logged text, so it is an argument.
            LogEvent notice = LogEvent.notice(
                    floods.clock(), logger, level, "Plop held back " + Status.events(count) + "{}", quote);
            notice.setMarkersAndMdc(markers, Mdc.fromMap(mdc));
            onward.accept(notice);
        });
    }

    private void hold(Window window, Object key, Sample sample) {
        boolean current;
        synchronized (this) {
            window.held++;
            window.sample =
                    window.sample == null || sample.level().isAtLeast(window.sample.level()) ? sample : window.sample;
            current = windows.get(key) == window;
        }
        if (current) {
            floods.watch(this);
        } else {
            logNotice(window);
        }
    }

    /** A window also ends when the clock is set far back. */
    private boolean isOver(Window window, long now) {
        return now - window.start >= windowMillis || window.start - now >= Math.max(windowMillis, 60_000);
    }

    /** Logs the notices of the windows that are over, or of all. */
    void logNotices(long now, boolean all) {
        List<Window> due;
        synchronized (this) {
            due = windows.values().stream()
                    .filter(window -> window.held > 0 && (all || isOver(window, now)))
                    .toList();
        }
        due.forEach(this::logNotice);
    }

    synchronized boolean holdsAny() {
        return windows.values().stream().anyMatch(window -> window.held > 0);
    }

    private void logNotice(Window window) {
        long count;
        Sample sample;
        synchronized (this) {
            count = window.held;
            sample = window.sample;
            window.held = 0;
            window.sample = null;
        }
        if (sample != null) {
            sample.logNotice().accept(count);
        }
    }
}
