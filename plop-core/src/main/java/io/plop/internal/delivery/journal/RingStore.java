package io.plop.internal.delivery.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Where a ring's bytes are kept: a {@link Header}, the records, and one record that is too large for them. */
public interface RingStore extends Closeable {

    ByteBuffer bytes();

    /** Whether the bytes outlive the JVM, and so may come back damaged. */
    boolean isDurable();

    /** The folder from which the path of a {@link PartialWrite} counts. */
    Path folder();

    void keepLarge(byte[] record, int length) throws IOException;

    /** Empty if it is gone. */
    byte[] large() throws IOException;

    void forgetLarge();

    /** Starts again with room for that many bytes of records, of which there are none now. */
    void renew(int capacity) throws IOException;

    /** Whether the next start will find the bytes. */
    default boolean isInPlace() {
        return false;
    }

    /** Whether another process has the bytes, so that this one must {@link #detach}. */
    default boolean isTaken() throws IOException {
        return false;
    }

    /** Goes on with a copy of the bytes in memory. Nothing may be written meanwhile. */
    default void detach() throws IOException {}

    /** Restores the length of a truncated file, whose mapping would crash the JVM, and returns whether they are still where the next start will look. */
    default boolean checkStore() throws IOException {
        return true;
    }

    /** Returns when everything is on the disk. */
    default void force() {}

    @Override
    default void close() throws IOException {}
}
