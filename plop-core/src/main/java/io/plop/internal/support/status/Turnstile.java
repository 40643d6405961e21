package io.plop.internal.support.status;

/**
 * Lets one thread at a time into code that takes a {@code ReentrantLock}, as the JDK's streams and handlers do in Java 21
 * to 23. There such a lock may go next to a virtual thread that has no carrier, while pinned ones wait for it on all
 * carriers, and so nothing moves. Here threads wait on a monitor, for which the scheduler makes up with more carriers.
 */
public final class Turnstile {
    private static final boolean PINS =
            Runtime.version().feature() >= 21 && Runtime.version().feature() < 24;
    private static final long PATIENCE_MILLIS = 500;

    private volatile boolean metVirtualThread;
    private boolean occupied;
    private long turn;
    private long stuckTurn = -1;

    /** Whether the calling thread has to {@link #enter}. On any other Java it is constantly false. */
    public boolean isNeeded() {
        if (PINS
                && !metVirtualThread
                && Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread")) {
            metVirtualThread = true;
        }
        return PINS && metVirtualThread;
    }

    /**
     * Waits for the turn, which must be given back with {@link #leave}. Returns false instead once the one inside seems
     * stuck, since that may be waiting for the caller's own lock or carrier.
     */
    public synchronized boolean enter() {
        boolean interrupted = false;
        long seen = -1;
        long since = 0;
        while (occupied && stuckTurn != turn) {
            if (seen != turn) {
                seen = turn;
                since = System.nanoTime();
            } else if (System.nanoTime() - since >= PATIENCE_MILLIS * 1_000_000) {
                stuckTurn = turn;
                notifyAll();
                break;
            }
            try {
                wait(PATIENCE_MILLIS);
            } catch (InterruptedException forLater) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (occupied) {
            return false;
        }
        occupied = true;
        return true;
    }

    public synchronized void leave() {
        occupied = false;
        turn++;
        notify();
    }
}
