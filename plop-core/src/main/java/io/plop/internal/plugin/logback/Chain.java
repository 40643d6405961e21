package io.plop.internal.plugin.logback;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One way from a logger's reference to a destination: any wrappers, and then the appender that writes. */
record Chain(List<Element> steps) {
    private static final Set<String> QUEUES = Set.of("AsyncAppender", "LoggingEventAsyncDisruptorAppender");

    /** It puts the ids of the current span into the MDC, and passes the event on to all that it wraps. */
    private static final String OPENTELEMETRY_MDC =
            "io.opentelemetry.instrumentation.logback.mdc.v1_0.OpenTelemetryAppender";

    static boolean isQueue(Element appender) {
        return QUEUES.contains(appender.type());
    }

    static boolean addsSpanIds(Element appender) {
        return appender.type().equals(OPENTELEMETRY_MDC);
    }

    Element writer() {
        return steps.get(steps.size() - 1);
    }

    List<Element> wrappers() {
        return steps.subList(0, steps.size() - 1);
    }

    Stream<Element> queues() {
        return wrappers().stream().filter(Chain::isQueue);
    }
}
