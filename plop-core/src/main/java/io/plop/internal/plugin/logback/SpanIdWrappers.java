package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.SpanIds;
import java.util.Collection;
import java.util.List;

/** Translates the settings of OpenTelemetry's MDC appender. The starter then puts the ids into each event's MDC. */
final class SpanIdWrappers {
    private SpanIdWrappers() {}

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
