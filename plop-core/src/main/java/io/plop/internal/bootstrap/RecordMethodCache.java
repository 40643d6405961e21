package io.plop.internal.bootstrap;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 remembers the last record for which it made an {@code equals}, {@code hashCode} or {@code toString}, and so
 * keeps that record's class loader alive. Later versions hold it softly.
 */
final class RecordMethodCache {

    private RecordMethodCache() {}

    /** Has the JDK make those methods for a class of its own, which takes the record's place. */
    static void clear() {
        if (Runtime.version().feature() > 17
                || ClassLoader.getSystemClassLoader().equals(RecordMethodCache.class.getClassLoader())) {
            return;
        }
        MethodHandle getter = MethodHandles.identity(String.class);
        try {
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(
                        MethodHandles.lookup(), method, MethodHandle.class, String.class, "text", getter);
            }
        } catch (Throwable unsupported) {
            // As in a native image, which has no loader to discard.
        }
    }
}
