package io.plop.internal.spi.status;

import org.jspecify.annotations.Nullable;

/** Something to do when the JVM exits. It is registered only while wanted, as a hook keeps its class loader alive. */
public final class ExitHook {
    private final String name;
    private final Runnable action;
    private @Nullable Thread registered;

    public ExitHook(String name, Runnable action) {
        this.name = name;
        this.action = action;
    }

    /** Returns false if it is too late, because the JVM is exiting. */
    public synchronized boolean setWanted(boolean wanted) {
        try {
            if (wanted && registered == null) {
                Thread hook = Threads.daemon(name, action);
                Runtime.getRuntime().addShutdownHook(hook);
                registered = hook;
            } else if (!wanted && registered != null) {
                Runtime.getRuntime().removeShutdownHook(registered);
                registered = null;
            }
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }
}
