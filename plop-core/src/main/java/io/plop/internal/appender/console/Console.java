package io.plop.internal.appender.console;

import io.plop.internal.appender.Destination;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Spelling;
import io.plop.internal.support.file.SpecialFiles;
import io.plop.internal.support.status.ConsoleEcho;
import io.plop.internal.support.status.Turnstile;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.util.Formattable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Standard output or error. The stream is looked up for every record, because tests and containers replace it. */
public final class Console implements Destination, RecordOutput {
    /** The JVM's own streams, unless they were replaced before Plop's first use. */
    private static final List<WeakReference<PrintStream>> ORIGINAL =
            List.of(new WeakReference<>(System.out), new WeakReference<>(System.err));

    private static final List<Turnstile> TURNSTILES = List.of(new Turnstile(), new Turnstile());

    private final Target target;
    private final Turnstile turnstile;
    private final boolean lazy;
    private final Status status;
    private volatile @Nullable PrintStream failedStream;

    /** A stream to bypass, because it leads into a logger or its error flag is stuck. */
    private volatile @Nullable PrintStream redirected;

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
        this.turnstile = TURNSTILES.get(target.ordinal());
        this.lazy = lazy;
    }

    @Override
    public RecordOutput open(Frame frame) throws IOException {
        this.frame = frame;
        begun = false;
        if (!lazy) {
            begin();
        }
        return this;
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
        if (!turnstile.isNeeded()) {
            print(stream, bytes, length);
        } else if (turnstile.enter()) {
            try {
                print(stream, bytes, length);
            } finally {
                turnstile.leave();
            }
        } else if (isOriginal(stream)) {
            // Bypass the stream's lock: a virtual thread that is next in line for it may have no carrier to run on.
            writeToTheProcess(bytes, length);
        } else {
            print(stream, bytes, length);
        }
    }

    private void writeToTheProcess(byte[] bytes, int length) throws IOException {
        SpecialFiles.writeAlone(SpecialFiles.standardStream(target == Target.STDERR), bytes, 0, length);
    }

    private boolean isOriginal(PrintStream stream) {
        return stream.getClass() == PrintStream.class
                && stream.equals(ORIGINAL.get(target.ordinal()).get());
    }

    private void print(PrintStream stream, byte[] bytes, int length) throws IOException {
        ConsoleEcho.Result result = stream.equals(redirected) ? null : ConsoleEcho.write(stream, bytes, length);
        if (result == ConsoleEcho.Result.WRITTEN) {
            return;
        }
        if (result == ConsoleEcho.Result.ECHOED) {
            redirected = stream;
            status.report(
                    Spelling.dashed(target) + " leads into a logger, so the console writes to that of the process");
        }
        if (result != ConsoleEcho.Result.FAILED) {
            writeToTheProcess(bytes, length);
            return;
        }
        if (isClosed(stream)) {
            throw new IOException(Spelling.dashed(target) + " is closed");
        }
        if (!stream.equals(failedStream)) {
            if (isOriginal(stream)) {
                // From now on write to the file descriptor, which reports each failure.
                redirected = stream;
            }
            failedStream = stream;
            throw new IOException(Spelling.dashed(target) + " reports a write error");
        }
        // A PrintStream's error flag stays set, even when it works again.
        status.report(
                Spelling.dashed(target) + " has had a write error, so Plop cannot tell whether later events arrive");
    }

    /** A closed stream does not look at what it is given to format. */
    private static boolean isClosed(PrintStream stream) {
        if (stream.getClass() != PrintStream.class) {
            return false;
        }
        boolean[] asked = {false};
        stream.format("%s", (Formattable) (formatter, flags, width, precision) -> asked[0] = true);
        return !asked[0];
    }
}
