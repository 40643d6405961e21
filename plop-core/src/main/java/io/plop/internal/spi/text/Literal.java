package io.plop.internal.spi.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A text that is encoded once and written often. Most are so short that two stores beat a call of {@code arraycopy}. */
public final class Literal {
    /** How many bytes {@link #store} overwrites, and so the most that it can write. */
    static final int STORED = 2 * Long.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    final byte[] bytes;
    final int length;
    final boolean printable;
    private final long first;
    private final long second;

    private Literal(byte[] bytes, boolean printable) {
        byte[] padded = Arrays.copyOf(bytes, STORED);
        this.bytes = bytes;
        this.length = bytes.length;
        this.printable = printable;
        this.first = (long) LONGS.get(padded, 0);
        this.second = (long) LONGS.get(padded, Long.BYTES);
    }

    public static Literal of(String text) {
        return of(new Buffer(text.length()).append(text), 0);
    }

    /** The buffer's content from {@code start} on. */
    public static Literal of(Buffer text, int start) {
        return new Literal(text.copy(start), text.isPrintable());
    }

    public boolean isEmpty() {
        return length == 0;
    }

    void store(byte[] into, int at) {
        LONGS.set(into, at, first);
        LONGS.set(into, at + Long.BYTES, second);
    }
}
