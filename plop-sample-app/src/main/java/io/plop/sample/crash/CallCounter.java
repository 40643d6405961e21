package io.plop.sample.crash;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** How many log calls have returned. The number is in a mapped file, so another process can read it after a kill. */
final class CallCounter {
    private static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final ByteBuffer memory;

    CallCounter(Path folder) throws IOException {
        try (FileChannel file = FileChannel.open(folder.resolve("calls"), CREATE, READ, WRITE)) {
            memory = file.map(FileChannel.MapMode.READ_WRITE, 0, Integer.BYTES);
        }
    }

    void set(int calls) {
        INT.setVolatile(memory, 0, calls);
    }

    int get() {
        return (int) INT.getVolatile(memory, 0);
    }
}
