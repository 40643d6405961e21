package io.plop.internal.layout.trace;

import io.plop.internal.render.ThrowableSnapshot;
import java.util.List;
import java.util.function.Predicate;

/**
 * A number that is the same each time an error happens in the same way, whatever its message. It equals
 * logstash-logback-encoder's, so that searches and alerts that name one go on working.
 */
public final class StackHash {

    private StackHash() {}

    /** The hash of each throwable in a {@linkplain Thrown#chain() chain}, which covers its causes too. */
    public static int[] of(List<ThrowableSnapshot> chain, Predicate<StackTraceElement> counts) {
        int[] hashes = new int[chain.size()];
        int hash = 0;
        for (int i = hashes.length - 1; i >= 0; i--) {
            hash = 31 * hash + chain.get(i).type().hashCode();
            for (StackTraceElement frame : chain.get(i).frames()) {
                if (counts.test(frame)) {
                    hash = 31 * hash + of(frame);
                }
            }
            hashes[i] = hash;
        }
        return hashes;
    }

    static int of(StackTraceElement frame) {
        return (frame.getClassName().hashCode() * 31 + frame.getMethodName().hashCode()) * 31 + frame.getLineNumber();
    }
}
