package io.plop.benchmarks;

/**
 * What one turn logs.
 *
 * @param events how many, among all threads
 * @param padding characters added to each message
 * @param paced whether it is 100,000 events a second, each one timed, and not as many as can be
 */
record Load(Calls.Kind kind, int events, int threads, int loggers, int padding, Failure failure, boolean paced) {
    static final String LOGGER = "com.example.shop.OrderService";

    /** The exception that an event has: one with 40 frames and a cause. */
    enum Failure {
        NONE,
        REUSED,
        FRESH,
        /** A fresh one, in one call of 500. */
        RARE
    }

    static Load of(int events, int threads) {
        return new Load(Calls.Kind.PLAIN, events, threads, 1, 0, Failure.NONE, false);
    }

    static Load of(Calls.Kind kind, int events) {
        return new Load(kind, events, 1, kind == Calls.Kind.MIXED ? 64 : 1, 0, Failure.NONE, false);
    }

    static Load service(int events) {
        return new Load(Calls.Kind.SERVICE, events, 1, 64, 0, Failure.RARE, false);
    }

    /** What each of its events has in its first line, by which they are counted. */
    String mark() {
        return kind == Calls.Kind.SERVICE ? LOGGER : Workload.MARK;
    }

    static Load failing(Failure failure) {
        return new Load(Calls.Kind.PLAIN, 4_000, 1, 1, 0, failure, false);
    }
}
