package io.plop.internal.support.text;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Runs a regular expression, which for a repeated group such as {@code (a|b)+} takes a few frames for each character. */
public final class DeepStack {
    private static final long BYTES = 64L << 20;

    private DeepStack() {}

    /** If the caller's stack is too small, a thread with a large one tries again. Empty if that fails too. */
    public static <T> Optional<T> run(Supplier<T> matching) {
        try {
            return Optional.of(matching.get());
        } catch (StackOverflowError tooDeep) {
            try {
                return CompletableFuture.supplyAsync(matching, DeepStack::start)
                        .handle((result, failure) -> Optional.ofNullable(result))
                        .join();
            } catch (OutOfMemoryError noThread) {
                return Optional.empty();
            }
        }
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(null, task, "plop-regex", BYTES, false);
        thread.setDaemon(true);
        thread.start();
    }
}
