package io.plop.benchmarks;

import java.io.IOException;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** One thread's share of a load. It is made on that thread. */
final class Workload {
    private static final int FRAMES = 40;

    private final Load load;
    private final Logger[] loggers;
    private final Calls calls;
    private final Throwable[] failures;

    Workload(Load load) {
        this.load = load;
        MDC.put("requestId", "104729");
        MDC.put("tenant", "north");
        loggers = IntStream.range(0, load.loggers())
                .mapToObj(i -> LoggerFactory.getLogger(Load.LOGGER + (i == 0 ? "" : i)))
                .toArray(Logger[]::new);
        calls = load.calls().get();
        failures = new Throwable[load.errorsOfThread()];
    }

    /** What is not timed. Throwing is the application's cost; a fresh exception has yet to be asked for its frames. */
    void prepare() {
        int depth = new Throwable().getStackTrace().length;
        for (int i = 0; i < failures.length; i++) {
            failures[i] = fail(FRAMES - depth, true);
        }
    }

    /** The cause has six frames of its own, and the others in common. */
    private static Throwable fail(int depth, boolean wraps) {
        if (depth > 1) {
            return fail(depth - 1, wraps);
        }
        return wraps
                ? new IllegalStateException("The payment failed", fail(5, false))
                : new IOException("Connection reset");
    }

    void run() {
        int count = load.eventsOfThread();
        int failed = 0;
        for (int i = 0, logger = 0; i < count; i++, logger = logger + 1 == loggers.length ? 0 : logger + 1) {
            if (failed < failures.length && i == failed * load.errorEvery()) {
                loggers[logger].error("Order {} placed by {}", 100_000 + i, "john.doe", failures[failed++]);
            } else {
                calls.log(loggers[logger], i);
            }
        }
    }
}
