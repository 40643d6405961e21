package io.plop.spring.internal.jobs;

import io.plop.internal.spi.work.WorkUnit;
import org.springframework.context.SmartLifecycle;

/** Runs once, when all listener containers are made and none has started, if jobs are to have scopes. */
final class BeforeListenersStart implements SmartLifecycle {
    private final Runnable step;
    private volatile boolean done;

    BeforeListenersStart(Runnable step) {
        this.step = step;
    }

    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }

    @Override
    public void start() {
        if (!done && WorkUnit.options().scoped()) {
            done = true;
            step.run();
        }
    }

    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
        return false;
    }
}
