package io.plop.internal.appender;

import io.plop.internal.text.Spelling;
import java.io.IOException;
import java.io.PrintStream;

/** Standard output or error. The stream is looked up for every record, because tests and containers replace it. */
public final class Console implements Destination {
    private final Target target;
    private volatile byte[] footer = {};

    /** Which of the two streams. */
    public enum Target {
        STDOUT,
        STDERR
    }

    public Console(Target target) {
        this.target = target;
    }

    @Override
    public void open(Frame frame) throws IOException {
        footer = frame.footer();
        print(frame.header(), frame.header().length);
    }

    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        print(record, length);
    }

    @Override
    public void close() throws IOException {
        print(footer, footer.length);
    }

    private void print(byte[] bytes, int length) throws IOException {
        if (length == 0) {
            return;
        }
        PrintStream stream = target == Target.STDOUT ? System.out : System.err;
        stream.write(bytes, 0, length);
        // This flushes too, and is the only way in which a PrintStream tells of a failure.
        if (stream.checkError()) {
            throw new IOException(Spelling.dashed(target) + " reports a write error");
        }
    }
}
