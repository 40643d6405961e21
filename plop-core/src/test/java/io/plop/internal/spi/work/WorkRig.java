package io.plop.internal.spi.work;

import io.plop.testing.Rig;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs units of work as a framework would, by the fake clock. */
abstract class WorkRig extends Rig {
    void requests(String more) {
        configure("""
                plop.root.level=info
                plop.appenders.a.type=console
                plop.appenders.a.layout.pattern=%level %msg%n
                """ + more);
    }

    /** Sampling has not yet looked at its id. */
    WorkUnit undecided(String id) {
        return new WorkUnit(
                engine,
                () -> TimeUnit.MILLISECONDS.toNanos(clock.millis()),
                "io.plop.requests",
                id,
                ThreadContext.current());
    }

    WorkUnit open(String id) {
        WorkUnit unit = undecided(id);
        inside(unit, unit::adoptMdc);
        return unit;
    }

    static void inside(WorkUnit unit, Runnable work) {
        ThreadContext own = unit.context().enter();
        try {
            work.run();
        } finally {
            own.install();
        }
    }

    static void close(WorkUnit unit, boolean failed) {
        unit.close(
                failed, false, () -> new Ending("GET /{}", new LinkedHashMap<>(Map.of("url.path", "/7")), null, null));
    }

    void good(Runnable work) {
        run("1", false, work);
    }

    void failing(Runnable work) {
        run("1", true, work);
    }

    void run(String id, boolean failed, Runnable work) {
        WorkUnit unit = open(id);
        inside(unit, work);
        close(unit, failed);
    }
}
