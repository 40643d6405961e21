package io.plop.internal.event.context;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The calling thread's NDC. */
public final class NdcStack {
    private static final String[] EMPTY = {};
    private static final ThreadLocal<String @Nullable []> ENTRIES = new ThreadLocal<>();

    private NdcStack() {}

    /** The entries, oldest first. Do not change the array. */
    public static String[] current() {
        String[] entries = ENTRIES.get();
        return entries == null ? EMPTY : entries;
    }

    public static void push(String text) {
        String[] entries = current();
        String[] grown = Arrays.copyOf(entries, entries.length + 1);
        grown[entries.length] = text;
        ENTRIES.set(grown);
    }

    public static void keepOldest(int depth) {
        String[] entries = current();
        if (depth < entries.length) {
            ENTRIES.set(depth <= 0 ? null : Arrays.copyOf(entries, depth));
        }
    }

    public static void set(String[] entries) {
        ENTRIES.set(entries);
    }
}
