package io.plop.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** The log calls of one thread. */
final class Workload {
    /** In every event but a service's, and counted in the file. */
    static final String MARK = "john.doe";

    private static final int FRAMES = 40;
    private static final int RARELY = 500;
    private static final long PACE_NANOS = 10_000;

    private final Load load;
    private final org.slf4j.Logger[] loggers;
    private final Calls calls;
    private final long[] latencies;
    private final Throwable[] failures;

    Workload(Load load) {
        this.load = load;
        this.loggers = IntStream.range(0, load.loggers())
                .mapToObj(i -> LoggerFactory.getLogger(Load.LOGGER + (i == 0 ? "" : i)))
                .toArray(org.slf4j.Logger[]::new);
        this.calls = new Calls(load.kind(), MARK + "x".repeat(load.padding()));
        this.latencies = new long[load.paced() ? load.events() : 0];
        this.failures = new Throwable[load.failure() == Load.Failure.NONE ? 0 : load.events()];
    }

    /** What is not timed. Throwing is the application's cost; a fresh exception has yet to be asked for its frames. */
    void prepare() {
        MDC.put("requestId", "r-1");
        if (load.kind() == Calls.Kind.SERVICE) {
            MDC.put("tenant", "north");
        }
        int depth = new Throwable().getStackTrace().length;
        for (int i = 0; i < failures.length; i += load.failure() == Load.Failure.RARE ? RARELY : 1) {
            failures[i] = i == 0 || load.failure() != Load.Failure.REUSED ? fail(FRAMES - depth, true) : failures[0];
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
        int count = load.events() / load.threads();
        long due = System.nanoTime();
        for (int i = 0, logger = 0; i < count; i++, logger = logger + 1 == loggers.length ? 0 : logger + 1) {
            if (load.paced()) {
                due += PACE_NANOS;
                long start = System.nanoTime();
                while (start - due < 0) {
                    start = System.nanoTime();
                }
                log(loggers[logger], i);
                latencies[i] = System.nanoTime() - start;
            } else {
                log(loggers[logger], i);
            }
        }
    }

    private void log(org.slf4j.Logger log, int i) {
        if (failures.length == 0 || failures[i] == null) {
            calls.log(log, i);
        } else {
            calls.fail(log, i, failures[i]);
        }
    }

    /** Of the last turn's calls; 0 unless they were paced. */
    long latency(double quantile) {
        Arrays.sort(latencies);
        return latencies.length == 0 ? 0 : latencies[(int) (latencies.length * quantile)];
    }
}
