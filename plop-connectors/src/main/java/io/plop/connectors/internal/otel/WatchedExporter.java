package io.plop.connectors.internal.otel;

import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.logs.data.LogRecordData;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Notes whether exports succeed. The SDK's processors keep that to themselves, and drop what has failed. */
public record WatchedExporter(LogRecordExporter inner) implements LogRecordExporter {

    private static final AtomicLong FAILED = new AtomicLong();
    private static final AtomicLong REFUSED = new AtomicLong();

    /** It waits itself, as the batch processor would, so that the outcome is noted before a flush ends. */
    private static final long LONGEST_SECONDS = 30;

    /** Tells of the exports that end from now on. One of another's records that fails costs only a repeat. */
    static Watch watch() {
        return new Watch(FAILED.get(), REFUSED.get());
    }

    record Watch(long failedBefore, long refusedBefore) {
        /** Whether a collector has said that the same records would always fail. */
        boolean wasRefused() {
            return REFUSED.get() > refusedBefore;
        }

        boolean hasFailed() {
            return FAILED.get() > failedBefore;
        }
    }

    @Override
    public CompletableResultCode export(Collection<LogRecordData> records) {
        CompletableResultCode result;
        try {
            result = inner.export(records).join(LONGEST_SECONDS, TimeUnit.SECONDS);
        } catch (RuntimeException failure) {
            FAILED.incrementAndGet();
            throw failure;
        }
        FAILED.addAndGet(result.isSuccess() ? 0 : 1);
        REFUSED.addAndGet(blamesContent(result.getFailureThrowable()) ? 1 : 0);
        return result;
    }

    /** OTLP forbids sending again after the status 400 or 413. Exporters tell it only through classes that are not API. */
    private static boolean blamesContent(@Nullable Throwable failure) {
        try {
            Method getter = failure == null ? null : failure.getClass().getMethod("getResponse");
            Object response = getter == null ? null : getter.invoke(failure);
            if (getter == null || response == null) {
                return false;
            }
            for (Method method : getter.getReturnType().getMethods()) {
                if (method.getName().matches("getStatusCode|statusCode")) {
                    return method.invoke(response) instanceof Integer status && (status == 400 || status == 413);
                }
            }
            return false;
        } catch (ReflectiveOperationException anotherKind) {
            return false;
        }
    }

    @Override
    public CompletableResultCode flush() {
        return inner.flush();
    }

    @Override
    public CompletableResultCode shutdown() {
        return inner.shutdown();
    }
}
