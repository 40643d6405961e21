package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts and stops what the starter runs of a file. Logback has one context, so each file replaces the last one's part. */
final class HandOver {
    private static final AtomicReference<@Nullable LogbackRuntime> RUNS_PART = new AtomicReference<>();
    private static final AtomicReference<@Nullable LogbackRuntime> ADDS_SPAN_IDS = new AtomicReference<>();

    private HandOver() {}

    /** See {@link LogbackRuntime#run}. */
    static List<Message> run(
            LogbackRuntime.Part part,
            ClassLoader loader,
            @Nullable BootExtensions boot,
            @Nullable Consumer<List<Message>> rest) {
        if (part.units().isEmpty()) {
            if (rest != null) {
                rest.accept(List.of());
            }
            stopPart();
            return List.of();
        }
        LogbackRuntime logback = LogbackRuntime.find(loader).orElseThrow();
        RUNS_PART.set(logback);
        return logback.run(part, boot, rest);
    }

    static void addSpanIds(List<LogbackRuntime.SpanIds> wanted, ClassLoader loader) {
        LogbackRuntime starter =
                wanted.isEmpty() ? null : LogbackRuntime.find(loader).orElseThrow();
        LogbackRuntime earlier = ADDS_SPAN_IDS.getAndSet(starter);
        LogbackRuntime either = starter != null ? starter : earlier;
        if (either != null) {
            either.addSpanIds(wanted, loader);
        }
    }

    /** For a configuration that is no Logback file. */
    static void stop() {
        stopPart();
        addSpanIds(List.of(), HandOver.class.getClassLoader());
    }

    private static void stopPart() {
        LogbackRuntime logback = RUNS_PART.getAndSet(null);
        if (logback != null) {
            logback.run(LogbackRuntime.Part.NONE, null, null);
        }
    }
}
