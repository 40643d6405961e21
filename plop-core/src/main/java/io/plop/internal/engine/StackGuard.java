package io.plop.internal.engine;

import io.plop.internal.spi.status.Threads;
import io.plop.internal.support.status.StackRoom;

/**
 * Keeps a thread whose stack has overflowed out of Plop until it has room again. A recursion that logs on its way back
 * would overflow at every point of a call in turn, and so also inside a class's initialiser, which the JVM never retries.
 */
final class StackGuard {
    /** Tens of kilobytes, which is enough to load and initialise a class. */
    private static final int FRAMES = 1000;

    /** The id of the thread that last overflowed, or 0. A thread sees what it has set itself. */
    long overflowed;

    /** Throws {@code StackOverflowError} if this is that thread, and its stack is still nearly full. */
    void check() {
        if (overflowed != 0 && overflowed == Threads.currentId()) {
            StackRoom.require(FRAMES);
            overflowed = 0;
        }
    }
}
