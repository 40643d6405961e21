package io.plop.benchmarks;

import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import org.springframework.core.task.VirtualThreadTaskExecutor;

/** The threads that log a load. They last from turn to turn, as a server's do. */
final class Workers {
    final Load load;
    private final Phaser phases;

    Workers(Load load) {
        this.load = load;
        phases = new Phaser(load.threads() + 1);
        ThreadFactory threads =
                Boolean.getBoolean("virtual") ? new VirtualThreadTaskExecutor().getVirtualThreadFactory() : Thread::new;
        for (int i = 1; i <= load.threads(); i++) {
            Thread worker = threads.newThread(this::work);
            worker.setName("worker-" + i);
            worker.setDaemon(true);
            worker.setUncaughtExceptionHandler((thread, failure) -> {
                failure.printStackTrace();
                System.exit(1);
            });
            worker.start();
        }
    }

    /** Returns when each thread is ready for {@link #run()}. */
    void prepare() {
        step();
    }

    /** Returns when each thread has made its calls. */
    void run() {
        step();
    }

    /** Lets the threads begin their next step, and waits for its end. */
    private void step() {
        phases.arriveAndAwaitAdvance();
        phases.arriveAndAwaitAdvance();
    }

    private void work() {
        Workload workload = new Workload(load);
        while (!phases.isTerminated()) {
            inStep(workload::prepare);
            inStep(workload::run);
        }
    }

    private void inStep(Runnable work) {
        phases.arriveAndAwaitAdvance();
        work.run();
        phases.arriveAndAwaitAdvance();
    }
}
