package io.plop.internal.plugin.socket;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** One connection to a receiver that never answers, and so can only be heard refusing. */
interface Transport extends Closeable {

    void write(List<byte[]> records) throws IOException;

    /** Listens for that long, and throws if the receiver is gone. */
    void listen(int millis) throws IOException;

    /** It may be called from any thread, and ends a write that hangs. */
    @Override
    void close();
}
