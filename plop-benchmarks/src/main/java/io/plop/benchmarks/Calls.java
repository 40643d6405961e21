package io.plop.benchmarks;

import org.slf4j.Logger;

/** What one thread logs. Its values are made ahead, so that only the calls are timed. */
public interface Calls {
    /** Logs the event with that number in the turn. */
    void log(Logger log, int i);
}
