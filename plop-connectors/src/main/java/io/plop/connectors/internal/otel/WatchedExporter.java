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
        AnswerTap.install(inner, answer -> {
            PartialSuccess partial = PartialSuccess.in(answer);
            WATCHES.forEach(watch -> watch.add(partial));
        });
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

        private synchronized void count(int more) {
            records += more;
        }

        /** How many have been exported, well or not. */
        synchronized int records() {
            return records;
        }

        /** Of several it keeps one for which no record is given up. */
        private synchronized void add(Exception another) {
            failure = failure == null || Failures.isRejection(failure) ? another : failure;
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
            WATCHES.forEach(watch -> watch.add(failure));
            WATCHES.forEach(watch -> watch.count(records.size()));
            throw failure;
        }
        if (!result.isSuccess()) {
            Exception failure = OtlpStatus.failure(result.getFailureThrowable());
            WATCHES.forEach(watch -> watch.add(failure));
        }
        WATCHES.forEach(watch -> watch.count(records.size()));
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
