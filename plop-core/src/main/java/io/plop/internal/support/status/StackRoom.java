package io.plop.internal.support.status;

/** Provokes a stack overflow ahead of a step that one would leave broken. */
public final class StackRoom {
    private StackRoom() {}

    /** Throws {@code StackOverflowError} unless the stack has room for that many more frames. */
    public static void require(int frames) {
        if (frames > 0) {
            require(frames - 1);
        }
    }
}
