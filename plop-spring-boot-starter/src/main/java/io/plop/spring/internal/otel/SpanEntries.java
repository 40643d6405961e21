package io.plop.spring.internal.otel;

import io.plop.connectors.internal.otel.ReflectedApi;
import io.plop.internal.spi.logback.LogbackRuntime.SpanIds;
import io.plop.internal.spi.work.ThreadContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Adds the current span's ids to each event's MDC, for OpenTelemetry's instrumentation and for its MDC appenders. */
final class SpanEntries {
    private static List<Supplier<String[]>> ofInstrumentation = List.of();
    private static List<Supplier<String[]>> ofWrappers = List.of();

    private SpanEntries() {}

    /** Gives keys and values in turn. */
    static Supplier<String[]> of(ReflectedApi api, SpanIds names, Map<?, ?> constants) {
        Supplier<String[]> ids = () -> api.traceEntries(names.traceKey(), names.spanKey(), names.flagsKey());
        if (!names.addsBaggage() && constants.isEmpty()) {
            return ids;
        }
        return () -> {
            List<String> entries = new ArrayList<>(List.of(ids.get()));
            constants.forEach((key, value) -> Collections.addAll(entries, key.toString(), value.toString()));
            if (names.addsBaggage()) {
                api.baggage().forEach((key, value) -> Collections.addAll(entries, "baggage." + key, value));
            }
            return entries.toArray(String[]::new);
        };
    }

    static synchronized void setOfInstrumentation(List<Supplier<String[]>> sources) {
        ofInstrumentation = sources;
        publish();
    }

    static synchronized void setOfWrappers(List<Supplier<String[]>> sources) {
        ofWrappers = sources;
        publish();
    }

    private static void publish() {
        ThreadContext.addToEvents(Stream.concat(ofInstrumentation.stream(), ofWrappers.stream())
                .reduce((first, second) -> () -> Stream.concat(Stream.of(first.get()), Stream.of(second.get()))
                        .toArray(String[]::new))
                .orElse(null));
    }
}
