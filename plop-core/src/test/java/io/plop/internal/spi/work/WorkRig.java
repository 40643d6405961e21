package io.plop.internal.spi.work;

import io.plop.testing.Rig;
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

    WorkUnit open(String id) {
        WorkUnit unit = new WorkUnit(engine, () -> TimeUnit.MILLISECONDS.toNanos(clock.millis()));
        unit.sampleBy(id);
        return unit;
    }

    static void inside(WorkUnit unit, Runnable work) {
        unit.enter();
        try {
            work.run();
        } finally {
            unit.leave();
        }
    }

    static void close(WorkUnit unit, boolean failed) {
        unit.close(failed, false, () -> new Ending("io.plop.requests", "GET /{}", Map.of("url.path", "/7"), null));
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
