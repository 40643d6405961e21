package io.plop.connectors.internal.otel;

import static io.plop.DeliveryException.Kind.REJECTED;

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
import io.plop.DeliveryException;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.settings.ComponentOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private final RemoteHost.Lent<OpenTelemetry> openTelemetry;
    private final boolean location;
    private final int mostAtOnce;
    private final String name;
    private @Nullable Attempt attempt;
    private boolean exportsAreWatched;

    /** Records that have been emitted. Emitting them again before their export has ended would double them. */
    private record Attempt(List<PendingRecord> records, CompletableResultCode flushed, WatchedExporter.Watch exports) {}

    public OpenTelemetryAppender(RemoteOptions setup) {
        super("opentelemetry", setup);
        ComponentOptions options = setup.options();
        Object given = options.get("open-telemetry", Object.class, "");
        Optional<RemoteHost.Lent<OpenTelemetry>> lent = given instanceof OpenTelemetry own
                ? Optional.of(() -> own)
                : setup.host().bean(options, "open-telemetry", given.toString(), OpenTelemetry.class);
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
        String sdkQueue =
                setup.host().settings("management.opentelemetry.logging.export").getOrDefault("max-queue-size", "");
        mostAtOnce =
                sdkQueue.matches("[1-9]\\d{0,8}") ? Math.min(MOST_AT_ONCE, Integer.parseInt(sdkQueue)) : MOST_AT_ONCE;
        name = options.ownName().orElse("");
        location = options.get("location-info", Boolean.class, false);
    }

    /** Asking for it before it is set would fix it as one that does nothing. */
    private static @Nullable OpenTelemetry global() {
        return GlobalOpenTelemetry.isSet() ? GlobalOpenTelemetry.get() : null;
    }

    /** The SDK and its exporters log from threads of their own. */
    @Override
    public boolean isFromClient(DetailedEvent event) {
        return event.loggerName().startsWith("io.opentelemetry.exporter.")
                || event.threadName().startsWith("BatchLogRecordProcessor")
                || event.loggerName().startsWith("okhttp3.internal.");
    }

    @Override
    public boolean isDestinationGone() {
        return openTelemetry.isDestroyed();
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.EVENT, RemoteRecord.encodeEvent(event, limit, location));
        SpanContext span = spanOf(event);
        if (span.isValid()) {
            parts.put(
                    TRACE,
                    span.getTraceId() + "-" + span.getSpanId() + "-"
                            + span.getTraceFlags().asHex());
        }
    }

    /** A scope may write an event after its span has ended, or on another thread, so there the MDC says which it was. */
    private static SpanContext spanOf(DetailedEvent event) {
        SpanContext current = Span.current().getSpanContext();
        SpanContext logged = event.isInScope() ? spanInMdc(event.mdc(), current) : current;
        return logged.isValid() ? logged : current;
    }

    /** The span whose ids a tracer has put there. It is sampled only if it is of the current trace, and that is. */
    private static SpanContext spanInMdc(Map<String, String> mdc, SpanContext current) {
        String trace = mdc.getOrDefault("traceId", mdc.getOrDefault("trace_id", ""));
        return SpanContext.create(
                // Brave's may be half as long.
                trace.length() == 16 ? "0".repeat(16) + trace : trace,
                mdc.getOrDefault("spanId", mdc.getOrDefault("span_id", "")),
                trace.equals(current.getTraceId()) ? current.getTraceFlags() : TraceFlags.getDefault(),
                TraceState.getDefault());
    }

    @Override
    public int fitting(List<PendingRecord> records) {
        // What an attempt that has timed out comes to is said of its own records alone.
        boolean resumes = attempt != null && attempt.records().get(0) == records.get(0);
        return Math.min(
                records.size(),
                resumes ? Objects.requireNonNull(attempt).records().size() : mostAtOnce);
    }

    @Override
    public void send(List<PendingRecord> records, RemoteBatch batch) throws Exception {
        OpenTelemetry target = openTelemetry.require();
        if (attempt != null && !attempt.records().equals(records)) {
            // The failure of other records says nothing of these.
            Optional<Exception> unused = finish(target, attempt);
        }
        List<PendingRecord> open =
                records.stream().filter(record -> !record.isSettled()).toList();
        if (!open.isEmpty()) {
            attempt = attempt != null ? attempt : emit(target, open);
            Optional<Exception> failure = finish(target, attempt);
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }

    /** Returns why the export has failed. It throws if that has not ended. */
    private Optional<Exception> finish(OpenTelemetry target, Attempt running) throws IOException {
        await(running.flushed());
        if (target instanceof OpenTelemetrySdk sdk) {
            await(flushAgain(sdk, running));
        }
        attempt = null;
        Optional<Exception> failure = running.exports()
                .failure()
                .or(() -> running.flushed().isSuccess() ? Optional.empty() : Optional.of(OtlpAnswer.failure(null)));
        if (failure.isEmpty()) {
            accept(running.records(), running.exports().partialSuccess());
        }
        return failure;
    }

    /**
     * The batch processor answers a flush with the result of one that is under way, and goes on doing so for a moment after
     * that has ended. Only a flush that is still running now has begun after the records were emitted. The deadline is
     * for a processor whose flushes end at once and that leaves records out.
     */
    private CompletableResultCode flushAgain(OpenTelemetrySdk sdk, Attempt running) {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (boolean hasPaused = false; ; hasPaused = true) {
            CompletableResultCode flush = sdk.getSdkLoggerProvider().forceFlush();
            int exported = running.exports().records();
            exportsAreWatched |= exported > 0;
            boolean mayBeStale = flush.isDone()
                    && (!hasPaused
                            || (exportsAreWatched
                                    && exported < running.records().size()));
            if (!mayBeStale || System.nanoTime() - deadline > 0) {
                return flush;
            }
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** The collector says how many it has rejected but not which, so none goes to the fallback. None may be sent again. */
    private void accept(List<PendingRecord> records, PartialSuccess partial) {
        int rejected = (int) Math.min(records.size(), partial.rejected());
        records.subList(0, records.size() - rejected).forEach(PendingRecord::accept);
        records.subList(records.size() - rejected, records.size()).forEach(PendingRecord::release);
        DeliveryException why = secrets.withheldFrom(new DeliveryException(REJECTED, partial.message()));
        if (rejected > 0) {
            status.counters(name).addFailed(rejected, why);
            status.report("appender '" + name + "' lost events that the collector rejected", why);
        } else if (!partial.message().isEmpty()) {
            status.report("appender '" + name + "' has a warning from the collector", why);
        }
    }

    private void await(CompletableResultCode flush) throws IOException {
        if (!flush.join(timeout.toMillis(), TimeUnit.MILLISECONDS).isDone()) {
            throw Failures.timeout("the export has not ended within " + timeout.toMillis() + " ms");
        }
    }

    private static Attempt emit(OpenTelemetry target, List<PendingRecord> records) {
        WatchedExporter.Watch exports = WatchedExporter.watch();
        for (PendingRecord record : records) {
            emit(target, record.parts().event(), record.parts().text(TRACE));
        }
        if (target instanceof OpenTelemetrySdk sdk) {
            return new Attempt(records, sdk.getSdkLoggerProvider().forceFlush(), exports);
        }
        LockSupport.parkNanos(records.size() * PACE_NANOS_AN_EVENT);
        return new Attempt(records, CompletableResultCode.ofSuccess(), exports);
    }

    private static void emit(OpenTelemetry target, DetailedEvent event, String trace) {
        target.getLogsBridge()
                .get(event.loggerName())
                .logRecordBuilder()
                .setTimestamp(event.time())
                .setSeverity(Severity.valueOf(ReflectedApi.severity(event.level())))
                .setSeverityText(event.level().name())
                .setBody(event.message())
                .setAllAttributes(attributes(event))
                .setContext(Context.root().with(Span.wrap(spanOf(event.mdc(), trace))))
                .emit();
    }

    /** The span that was current, or else the one in the MDC. */
    private static SpanContext spanOf(Map<String, String> mdc, String trace) {
        String[] ids = trace.split("-", 3);
        return trace.isEmpty()
                ? spanInMdc(mdc, SpanContext.getInvalid())
                : SpanContext.create(ids[0], ids[1], TraceFlags.fromHex(ids[2], 0), TraceState.getDefault());
    }

    private static Attributes attributes(DetailedEvent event) {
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
        InstrumentationAppender.ofException(event.thrown()).forEach(all::put);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            all.put("code.function.name", caller.getClassName() + "." + caller.getMethodName())
                    .put("code.line.number", caller.getLineNumber());
            Optional.ofNullable(caller.getFileName()).ifPresent(file -> all.put("code.file.path", file));
        }
        return all.build();
    }
}
