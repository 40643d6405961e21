package io.plop.internal.layout.trace;

import org.jspecify.annotations.Nullable;

/** A cache of a fixed size, by stack frame. An application's traces mostly have the same frames. */
final class FrameCache<T> {
    // Entries never change, so threads need not agree on what a slot holds.
    private final @Nullable Entry<T>[] slots;

    private record Entry<T>(StackTraceElement frame, T value) {}

    /** The count is a power of two. */
    @SuppressWarnings("unchecked") // There are no generic arrays.
    FrameCache(int count) {
        slots = (Entry<T>[]) new Entry<?>[count];
    }

    @Nullable
    T get(StackTraceElement frame) {
        Entry<T> known = slots[slotOf(frame)];
        return known != null && known.frame().equals(frame) ? known.value() : null;
    }

    void put(StackTraceElement frame, T value) {
        slots[slotOf(frame)] = new Entry<>(frame, value);
    }

    private int slotOf(StackTraceElement frame) {
        int hash = StackHash.of(frame);
        return (hash ^ hash >>> 16) & (slots.length - 1);
    }
}
