package io.plop.internal.appender;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Spelling;
import java.io.IOException;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Standard output or error. The stream is looked up for every record, because tests and containers replace it. */
public final class Console implements Destination {
    private final Target target;
    private final boolean lazy;
    private final Status status;
    private volatile @Nullable PrintStream distrusted;
    private volatile Frame frame = Frame.NONE;
    private volatile boolean begun;

    /** Which of the two streams. */
    public enum Target {
        STDOUT,
        STDERR
    }

    /** If {@code lazy}, the header waits for the first record, and without one there is no footer. */
    Console(Target target, boolean lazy, Status status) {
        this.status = status;
        this.target = target;
        this.lazy = lazy;
    }

    @Override
    public void open(Frame frame) throws IOException {
        this.frame = frame;
        begun = false;
        if (!lazy) {
            begin();
        }
    }

    private synchronized void begin() throws IOException {
        if (!begun) {
            print(frame.header(), frame.header().length);
            begun = true;
        }
    }

    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        if (!begun) {
            begin();
        }
        print(record, length);
    }

    @Override
    public void write(Batch batch) throws IOException {
        write(batch.bytes(), batch.start(batch.size()), 0);
        batch.done(batch.size());
    }

    @Override
    public void close() throws IOException {
        if (begun) {
            print(frame.footer(), frame.footer().length);
        }
    }

    private void print(byte[] bytes, int length) throws IOException {
        if (length == 0) {
            return;
        }
        PrintStream stream = target == Target.STDOUT ? System.out : System.err;
        stream.write(bytes, 0, length);
        // This flushes too, and is the only way in which a PrintStream tells of a failure.
        if (!stream.checkError()) {
            return;
        }
        if (!stream.equals(distrusted)) {
            distrusted = stream;
            throw new IOException(Spelling.dashed(target) + " reports a write error");
        }
        // It never takes that back, even when it works again.
        status.report(
                Spelling.dashed(target) + " has had a write error, so Plop cannot tell whether later events arrive");
    }
}
