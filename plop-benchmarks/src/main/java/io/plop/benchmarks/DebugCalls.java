package io.plop.benchmarks;

import io.plop.LogScope;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A job with eight DEBUG calls, which ends at INFO, or at ERROR once in a hundred. The line that is counted is a good
 * job's last one, and a failed job's first DEBUG line, so the count shows that held events were written.
 */
final class DebugCalls implements Calls {
    private static final int STEPS = 7;
    private static final int FAILS_EVERY = 100;

    private final Logger steps = LoggerFactory.getLogger("com.example.shop.Steps");
    private final Calls service = new ServiceCalls();
    private final boolean onPlop = steps instanceof io.plop.Logger;

    @Override
    public void log(Logger log, int i) {
        if (onPlop) {
            try (LogScope scope = LogScope.open()) {
                scope.run(() -> job(log, i));
            }
        } else {
            job(log, i);
        }
    }

    private void job(Logger counted, int i) {
        boolean fails = i % FAILS_EVERY == 0;
        (fails ? counted : steps).debug("Starting job {}", i);
        for (int step = 0; step < STEPS; step++) {
            steps.debug("Step {} of job {} read the table {}", step, i, "booking_lines");
        }
        if (fails) {
            steps.error("Job {} failed", i);
        } else {
            service.log(counted, i);
        }
    }
}
