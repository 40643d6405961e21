package io.plop;

import io.plop.internal.event.context.NdcStack;

/** The nested diagnostic context: a stack of texts for each thread, which {@code %ndc} prints. */
public final class NDC {

    private NDC() {}

    /** Adds an entry, as the newest. */
    public static void push(String text) {
        NdcStack.push(String.valueOf(text));
    }

    /** Removes and returns the newest entry; the empty string if there is none. */
    public static String pop() {
        String newest = peek();
        NdcStack.keepOldest(depth() - 1);
        return newest;
    }

    /** The newest entry; the empty string if there is none. */
    public static String peek() {
        String[] entries = NdcStack.current();
        return entries.length == 0 ? "" : entries[entries.length - 1];
    }

    /** All entries, oldest first, joined by spaces. */
    public static String get() {
        return String.join(" ", NdcStack.current());
    }

    /** The number of entries. */
    public static int depth() {
        return NdcStack.current().length;
    }

    /** Pops entries until at most {@code depth} are left. */
    public static void trim(int depth) {
        NdcStack.keepOldest(depth);
    }

    /** Removes all entries. */
    public static void clear() {
        NdcStack.keepOldest(0);
    }
}
