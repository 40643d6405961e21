package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.SpanIds;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Translates the settings of OpenTelemetry's MDC appender. The starter then puts the ids into each event's MDC. */
final class SpanIdWrappers {
    /** Null unless ids are being added. */
    private static final AtomicReference<@Nullable LogbackRuntime> ADDING = new AtomicReference<>();

    private SpanIdWrappers() {}

    /** Has the starter add these ids, in place of those of any earlier file. */
    static void install(List<SpanIds> wanted, ClassLoader loader) {
        LogbackRuntime starter =
                wanted.isEmpty() ? null : LogbackRuntime.find(loader).orElseThrow();
        LogbackRuntime earlier = ADDING.getAndSet(starter);
        LogbackRuntime either = starter != null ? starter : earlier;
        if (either != null) {
            either.addSpanIds(wanted, loader);
        }
    }

    static List<SpanIds> translate(Collection<Element> appenders, ClassLoader loader) {
        return appenders.stream()
                .filter(Chain::addsSpanIds)
                .map(wrapper -> translate(wrapper, loader))
                .distinct()
                .toList();
    }

    private static SpanIds translate(Element wrapper, ClassLoader loader) {
        if (LogbackRuntime.find(loader).isEmpty()) {
            wrapper.fail(
                    "to have Plop read OpenTelemetry's spans, add the dependency io.plop:plop-spring-boot-starter");
        } else if (loader.getResource("io/opentelemetry/api/trace/Span.class") == null) {
            wrapper.fail(
                    "to have Plop read OpenTelemetry's spans, add the dependency io.opentelemetry:opentelemetry-api");
        }
        wrapper.ignore("name");
        return new SpanIds(
                wrapper.text("traceIdKey").orElse("trace_id"),
                wrapper.text("spanIdKey").orElse("span_id"),
                wrapper.text("traceFlagsKey").orElse("trace_flags"),
                wrapper.flag("addBaggage", false));
    }
}
