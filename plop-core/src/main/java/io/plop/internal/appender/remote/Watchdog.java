package io.plop.internal.appender.remote;

import io.plop.internal.support.status.Threads;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Ends I/O that has no timeout of its own. The JDK's timer would do, but the application can keep that busy. */
public final class Watchdog {
    private static final ScheduledThreadPoolExecutor TIMER =
            new ScheduledThreadPoolExecutor(1, work -> Threads.daemon("plop-timeout", work));

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(200, TimeUnit.MILLISECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private Watchdog() {}

    /** Runs {@code abort}, which must not block, unless the result is cancelled in time. */
    public static Future<?> after(long millis, Runnable abort) {
        return TIMER.schedule(abort, millis, TimeUnit.MILLISECONDS);
    }
}
