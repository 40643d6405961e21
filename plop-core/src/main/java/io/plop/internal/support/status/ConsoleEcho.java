package io.plop.internal.support.status;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Finds out that a console's stream leads back into a logger, and keeps that from going on for ever. */
public final class ConsoleEcho {
    private static final int PRINTING = 1;
    private static final int ECHOED = 2;

    /** Until a console has printed, a log call need not look at its thread's state. A thread sees what it has set itself. */
    private static boolean anyHasPrinted;

    // An int[] and no class of Plop's, so that a pooled thread does not pin Plop's class loader.
    private static final ThreadLocal<int @Nullable []> STATE = new ThreadLocal<>();

    /** What has become of a write. */
    public enum Result {
        WRITTEN,
        /** The stream has answered with a log call. */
        ECHOED,
        /** The stream has had an error, now or earlier. */
        FAILED
    }

    private ConsoleEcho() {}

    /** Whether this log call is only a console's record that comes back, which its writer then learns. */
    public static boolean noteEcho() {
        int[] state = anyHasPrinted ? STATE.get() : null;
        if (state == null || state[0] == 0) {
            return false;
        }
        state[0] = ECHOED;
        return true;
    }

    /** Writes and flushes. */
    public static Result write(PrintStream stream, byte[] bytes, int length) {
        int[] state = STATE.get();
        if (state == null) {
            state = new int[1];
            STATE.set(state);
            anyHasPrinted = true;
        }
        int outer = state[0];

        try {
            state[0] = PRINTING;
            stream.write(bytes, 0, length);
            // This is the only way in which a PrintStream tells of a failure. It flushes too.
            boolean failed = stream.checkError();
            return state[0] == ECHOED ? Result.ECHOED : failed ? Result.FAILED : Result.WRITTEN;
        } finally {
            state[0] = outer;
        }
    }
}
