package io.plop.connectors.internal.otel;

import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.logs.data.LogRecordData;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Notes whether exports succeed. The SDK's processors keep that to themselves, and drop what has failed. */
public record WatchedExporter(LogRecordExporter inner) implements LogRecordExporter {

    private static final AtomicLong FAILED = new AtomicLong();

    /** It waits itself, as the batch processor would, so that the outcome is noted before a flush ends. */
    private static final long LONGEST_SECONDS = 30;

    /** Tells of the exports that end from now on. One of another's records that fails costs only a repeat. */
    static Watch watch() {
        return new Watch(FAILED.get());
    }

    record Watch(long failedBefore) {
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
        return result;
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
