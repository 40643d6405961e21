package io.plop.internal.support.secret;

import java.util.Arrays;

/** A reused list of parts of a text, each from a start to an end. */
public final class Spans {
    private static final int MOST_KEPT = 1024;
    private static final long[] NONE = {};

    /** The start is in the upper half, so that they sort by it. */
    private long[] spans = NONE;

    private int size;

    public void add(int start, int end) {
        if (size == spans.length) {
            spans = Arrays.copyOf(spans, Math.max(4, 2 * size));
        }
        set(size++, start, end);
    }

    private void set(int index, int start, int end) {
        spans[index] = (long) start << Integer.SIZE | end;
    }

    public int size() {
        return size;
    }

    public int start(int index) {
        return (int) (spans[index] >>> Integer.SIZE);
    }

    public int end(int index) {
        return (int) spans[index];
    }

    /** Of all starts and ends in one row. */
    public int bound(int index) {
        return index % 2 == 0 ? start(index / 2) : end(index / 2);
    }

    public void setBound(int index, int at) {
        set(index / 2, index % 2 == 0 ? at : start(index / 2), index % 2 == 0 ? end(index / 2) : at);
    }

    /** Where the span ends that starts there, or else that very place. They must be in order. */
    int endOfSpanAt(int start) {
        int found = Arrays.binarySearch(spans, 0, size, (long) start << Integer.SIZE | Integer.MAX_VALUE);
        int index = found < 0 ? -found - 2 : found;
        return index >= 0 && start(index) == start ? end(index) : start;
    }

    /** Puts them in order, and joins those that touch. */
    public void merge() {
        Arrays.sort(spans, 0, size);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (kept > 0 && start(i) <= end(kept - 1)) {
                set(kept - 1, start(kept - 1), Math.max(end(kept - 1), end(i)));
            } else {
                spans[kept++] = spans[i];
            }
        }
        size = kept;
    }

    public void addAll(Spans others) {
        for (int i = 0; i < others.size; i++) {
            add(others.start(i), others.end(i));
        }
    }

    /** Adds those of the others, which must be in order, that overlap one of these. */
    public void addOverlapping(Spans others) {
        merge();
        int own = size;
        for (int i = 0, other = 0; i < own; i++) {
            for (; other < others.size && others.start(other) < end(i); other++) {
                if (others.end(other) > start(i)) {
                    add(others.start(other), others.end(other));
                }
            }
        }
    }

    public void keepFirst(int count) {
        size = count;
    }

    public void clear() {
        size = 0;
        if (spans.length > MOST_KEPT) {
            spans = NONE;
        }
    }
}
