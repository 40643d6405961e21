package io.plop.internal.spi.status;

/** Makes Plop's background threads. */
public final class Threads {

    private Threads() {}

    /** Not yet started. It inherits nothing that would keep an application's classes alive. */
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }

    /** Whether it is an {@code OutOfMemoryError}, perhaps as the JDK wraps one. Asking needs no memory. */
    public static boolean isLackOfMemory(Throwable failure) {
        return failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError;
    }

    @SuppressWarnings("deprecation") // Its successor, threadId(), came after Java 17.
    public static long currentId() {
        return Thread.currentThread().getId();
    }
}
