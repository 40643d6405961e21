package io.plop.benchmarks;

import java.util.function.Supplier;

/**
 * What one turn logs.
 *
 * @param calls asked once on each thread
 * @param events how many, among all threads
 * @param errorEvery one event in so many is an error with a fresh exception, or none for 0
 */
public record Load(Supplier<Calls> calls, int events, int threads, int loggers, int errorEvery) {
    /** How the name of each logger begins. */
    public static final String LOGGER = "com.example.shop.OrderService";

    /** On one thread and 64 loggers, without errors. */
    public static Load of(Supplier<Calls> calls, int events) {
        return new Load(calls, events, 1, 64, 0);
    }

    /** A number and a string, on one logger. */
    public static Load plain(int events) {
        return new Load(OrderCalls::plain, events, 1, 1, 0);
    }

    /** A service's calls, of which one in 500 is an error. */
    public static Load service(int events) {
        return of(ServiceCalls::new, events).withErrorEvery(500);
    }

    public Load withThreads(int count) {
        return new Load(calls, events, count, loggers, errorEvery);
    }

    public Load withErrorEvery(int count) {
        return new Load(calls, events, threads, loggers, count);
    }

    int eventsOfThread() {
        return events / threads;
    }

    int errorsOfThread() {
        return errorEvery == 0 ? 0 : Math.floorDiv(eventsOfThread() - 1, errorEvery) + 1;
    }
}
