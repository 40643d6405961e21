package io.plop.internal.delivery;

/** A drain's thread, by which the events that a delivery itself logs are told apart. */
final class DrainThread extends Thread {
    private final RecordQueue queue;
    private boolean fallingBack;

    DrainThread(RecordQueue queue, String name, Runnable loop) {
        super(null, loop, name, 0, false);
        this.queue = queue;
        setDaemon(true);
    }

    /** Whether the event in hand is on its way to a fallback, and so was not logged here. */
    boolean isFallingBack() {
        return fallingBack;
    }

    void setFallingBack(boolean fallingBack) {
        this.fallingBack = fallingBack;
    }

    boolean drains(RecordQueue other) {
        return queue == other;
    }
}
