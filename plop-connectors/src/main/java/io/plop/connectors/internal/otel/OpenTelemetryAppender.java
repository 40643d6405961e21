package io.plop.connectors.internal.otel;

import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.logs.Severity;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.appender.remote.Framework;
import io.plop.internal.appender.remote.RemoteAppender;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.config.SectionOptions;
import io.plop.internal.delivery.EventSink;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.StackTraces;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.support.text.LineBreaks;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Emits to the OpenTelemetry logs API. Where it can see the SDK, an event leaves the queue only once it is exported. */
public final class OpenTelemetryAppender extends RemoteAppender {
    /** The SDK's own batch size, and a quarter of its queue, from which it drops without a word. */
    private static final int MOST_AT_ONCE = 512;

    /** For an SDK that cannot be asked to flush. */
    private static final long PACE_NANOS_AN_EVENT = 100_000;

    private static final String TRACE = "trace";
    private static final StackTraces TRACES = StackTraces.plain(LineBreaks.KEEP);

    private final Framework.Lent<OpenTelemetry> openTelemetry;
    private final boolean location;
    private final int mostAtOnce;
    private int atOnce;
    private @Nullable Attempt attempt;

    /** Records that have been emitted. Emitting them again before their export has ended would double them. */
    private record Attempt(int events, CompletableResultCode flushed, WatchedExporter.Watch exports) {}

    private OpenTelemetryAppender(RemoteOptions setup) {
        super("opentelemetry", setup);
        SectionOptions options = setup.options();
        Object given = options.get("open-telemetry", Object.class, "");
        Optional<Framework.Lent<OpenTelemetry>> lent = given instanceof OpenTelemetry own
                ? Optional.of(() -> own)
                : setup.framework().bean(options, "open-telemetry", given.toString(), OpenTelemetry.class);
        if (lent.isEmpty() && !given.equals("")) {
            options.reject(
                    "open-telemetry", "names a bean, so it needs Spring Boot; from Java, set it to an OpenTelemetry");
        }
        if (lent.isEmpty()
                && Stream.of(GlobalOpenTelemetry.class.getMethods())
                        .noneMatch(method -> method.getName().equals("isSet"))) {
            options.reject(
                    "type",
                    "cannot wait for the global instance with so old an opentelemetry-api; upgrade it, or set open-telemetry from Java");
        }
        openTelemetry = lent.orElse(OpenTelemetryAppender::global);
        String sdkQueue = setup.framework()
                .settings("management.opentelemetry.logging.export")
                .getOrDefault("max-queue-size", "");
        mostAtOnce =
                sdkQueue.matches("[1-9]\\d{0,8}") ? Math.min(MOST_AT_ONCE, Integer.parseInt(sdkQueue)) : MOST_AT_ONCE;
        atOnce = mostAtOnce;
        location = options.get("location-info", Boolean.class, false);
    }

    public static Appender from(RemoteOptions setup) {
        return new OpenTelemetryAppender(setup);
    }

    /** Asking for it before it is set would fix it as one that does nothing. */
    private static @Nullable OpenTelemetry global() {
        return GlobalOpenTelemetry.isSet() ? GlobalOpenTelemetry.get() : null;
    }

    /** The SDK and its exporters log from threads of their own. */
    @Override
    public boolean caused(LogEvent event) {
        return event.loggerName().startsWith("io.opentelemetry.exporter.")
                || event.threadName().startsWith("BatchLogRecordProcessor")
                || event.loggerName().startsWith("okhttp3.internal.");
    }

    @Override
    public boolean hasEnded() {
        return openTelemetry.isTakenBack();
    }

    @Override
    protected void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.EVENT, EventSink.encode(event, limit, location));
        SpanContext span = Span.current().getSpanContext();
        if (span.isValid()) {
            parts.put(
                    TRACE,
                    span.getTraceId() + "-" + span.getSpanId() + "-"
                            + span.getTraceFlags().asHex());
        }
    }

    @Override
    protected void send(Batch batch) throws IOException {
        OpenTelemetry target = openTelemetry.require();
        Attempt running = attempt != null ? attempt : emit(target, batch);
        attempt = running;
        await(running.flushed());
        if (target instanceof OpenTelemetrySdk sdk) {
            // A flush that finds another just ending gets that one's result, so it is followed by a second.
            LockSupport.parkNanos(1_000_000);
            await(sdk.getSdkLoggerProvider().forceFlush());
        }
        attempt = null;
        if (running.exports().wasRefused()) {
            atOnce = Math.max(1, running.events() / 2);
            if (running.events() == 1) {
                batch.skip(new IOException("the collector refuses this record as invalid or too large"));
            } else {
                send(batch);
            }
            return;
        }
        if (!running.flushed().isSuccess() || running.exports().hasFailed()) {
            throw new IOException("the export failed; the exporter's own log says why");
        }
        batch.done(batch.next() + running.events());
        atOnce = Math.min(mostAtOnce, atOnce + atOnce / 2 + 1);
    }

    private void await(CompletableResultCode flush) throws IOException {
        if (!flush.join(timeout.toMillis(), TimeUnit.MILLISECONDS).isDone()) {
            throw new IOException("the export has not ended within " + timeout.toMillis() + " ms");
        }
    }

    private Attempt emit(OpenTelemetry target, Batch batch) {
        WatchedExporter.Watch exports = WatchedExporter.watch();
        int events = Math.min(atOnce, batch.size() - batch.next());
        for (int i = batch.next(); i < batch.next() + events; i++) {
            RemoteRecord record = RemoteRecord.read(batch, i);
            emit(target, LogEvent.of(record.event().orElseThrow()), record.text(TRACE));
        }
        if (target instanceof OpenTelemetrySdk sdk) {
            return new Attempt(events, sdk.getSdkLoggerProvider().forceFlush(), exports);
        }
        LockSupport.parkNanos(events * PACE_NANOS_AN_EVENT);
        return new Attempt(events, CompletableResultCode.ofSuccess(), exports);
    }

    private static void emit(OpenTelemetry target, LogEvent event, String trace) {
        target.getLogsBridge()
                .get(event.loggerName())
                .logRecordBuilder()
                .setTimestamp(event.time())
                .setSeverity(severity(event.level()))
                .setSeverityText(event.level().name())
                .setBody(event.message())
                .setAllAttributes(attributes(event))
                .setContext(Context.root().with(Span.wrap(spanOf(event, trace))))
                .emit();
    }

    /** The span that was current, or else the one whose ids a tracer such as Brave has put in the MDC. */
    private static SpanContext spanOf(LogEvent event, String trace) {
        if (!trace.isEmpty()) {
            String[] ids = trace.split("-", 3);
            return SpanContext.create(ids[0], ids[1], TraceFlags.fromHex(ids[2], 0), TraceState.getDefault());
        }
        String traceId = event.mdc().getOrDefault("traceId", "");
        return SpanContext.create(
                traceId.length() == 16 ? "0".repeat(16) + traceId : traceId,
                event.mdc().getOrDefault("spanId", ""),
                TraceFlags.getDefault(),
                TraceState.getDefault());
    }

    private static Attributes attributes(LogEvent event) {
        AttributesBuilder all = Attributes.builder();
        event.mdc().forEach(all::put);
        event.fields().forEach((name, value) -> {
            if (value instanceof Boolean truth) {
                all.put(name, truth);
            } else if (value instanceof Double number) {
                all.put(name, number);
            } else if (value instanceof Number number) {
                all.put(name, number.longValue());
            } else {
                all.put(name, String.valueOf(value));
            }
        });
        all.put("thread.name", event.threadName());
        if (!event.markers().isEmpty()) {
            all.put(
                    "plop.markers",
                    event.markers().stream().map(Marker::getName).toArray(String[]::new));
        }
        if (!event.ndc().isEmpty()) {
            all.put("plop.ndc", event.ndc().toArray(String[]::new));
        }
        ThrowableSnapshot thrown = event.thrown();
        if (thrown != null) {
            all.put("exception.type", thrown.type()).put("exception.stacktrace", TRACES.text(thrown));
            Optional.ofNullable(thrown.message()).ifPresent(message -> all.put("exception.message", message));
        }
        StackTraceElement caller = event.caller();
        if (caller != null) {
            all.put("code.function.name", caller.getClassName() + "." + caller.getMethodName())
                    .put("code.line.number", caller.getLineNumber());
            Optional.ofNullable(caller.getFileName()).ifPresent(file -> all.put("code.file.path", file));
        }
        return all.build();
    }

    private static Severity severity(Level level) {
        return switch (level) {
            case ALL, TRACE -> Severity.TRACE;
            case DEBUG -> Severity.DEBUG;
            case INFO -> Severity.INFO;
            case NOTICE -> Severity.INFO2;
            case WARN -> Severity.WARN;
            case ERROR -> Severity.ERROR;
            case CRITICAL -> Severity.ERROR2;
            case FATAL -> Severity.FATAL;
            case ALERT -> Severity.FATAL2;
            case EMERGENCY, OFF -> Severity.FATAL3;
        };
    }
}
