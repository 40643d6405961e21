package io.plop.connectors.internal.otel;

import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.logs.data.LogRecordData;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import io.plop.internal.spi.remote.Failures;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Notes whether exports succeed. The SDK's processors keep that to themselves, and drop what has failed. */
public record WatchedExporter(LogRecordExporter inner) implements LogRecordExporter {

    /** A watch lasts as long as its attempt is remembered. */
    private static final Set<Watch> WATCHES =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** It waits itself, as the batch processor would, so that the outcome is noted before a flush ends. */
    private static final long LONGEST_SECONDS = 30;

    public WatchedExporter {
        AnswerTap.install(inner, partial -> WATCHES.forEach(watch -> watch.add(partial)));
    }

    /** Tells of the exports that end from now on. One of another's records that fails costs only a repeat. */
    static Watch watch() {
        Watch watch = new Watch();
        WATCHES.add(watch);
        return watch;
    }

    static final class Watch {
        private @Nullable Exception failure;
        private PartialSuccess partialSuccess = PartialSuccess.NONE;
        private int records;

        /** How many have been exported, well or not. */
        synchronized int records() {
            return records;
        }

        /** Of several failures it keeps one for which no record is given up. */
        private synchronized void noteExport(int count, @Nullable Exception why) {
            records += count;
            if (why != null && (failure == null || Failures.isRejection(failure))) {
                failure = why;
            }
        }

        private synchronized void add(PartialSuccess another) {
            partialSuccess = partialSuccess.and(another);
        }

        /** Ends the watch. */
        Optional<Exception> failure() {
            WATCHES.remove(this);
            synchronized (this) {
                return Optional.ofNullable(failure);
            }
        }

        synchronized PartialSuccess partialSuccess() {
            return partialSuccess;
        }
    }

    @Override
    public CompletableResultCode export(Collection<LogRecordData> records) {
        CompletableResultCode result;
        try {
            result = inner.export(records).join(LONGEST_SECONDS, TimeUnit.SECONDS);
        } catch (RuntimeException failure) {
            WATCHES.forEach(watch -> watch.noteExport(records.size(), failure));
            throw failure;
        }
        Exception failure = result.isSuccess() ? null : OtlpAnswer.failure(result.getFailureThrowable());
        WATCHES.forEach(watch -> watch.noteExport(records.size(), failure));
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
