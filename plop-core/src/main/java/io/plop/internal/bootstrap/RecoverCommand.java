package io.plop.internal.bootstrap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.event.EventSnapshot;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.support.file.WorkingFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The command {@code recover}, which prints what a journal still holds. */
public final class RecoverCommand {
    private final PrintStream out;
    private long events;
    private boolean damaged;

    private RecoverCommand(PrintStream out) {
        this.out = out;
    }

    public static void main(String[] args) {
        if (args.length != 2 || !args[0].equals("recover")) {
            System.err.println("Usage: java -jar plop-core.jar recover <journal>");
            System.err.println("Prints the events that the journal has not delivered yet, and changes nothing.");
            System.exit(2);
        }
        System.exit(new RecoverCommand(System.out).recover(args[1]));
    }

    private int recover(String name) {
        try {
            Path journal = WorkingFolder.resolve(Path.of(name));
            if (!Files.isRegularFile(journal)) {
                throw new IOException(journal + " is not a file");
            }
            Journals.readPending(journal, this::print);
            if (out.checkError()) {
                throw new IOException("standard output reports a write error");
            }
        } catch (IOException | InvalidPathException failure) {
            System.err.println("Plop: " + failure.getMessage());
            return 1;
        }
        System.err.println(events + (events == 1 ? " event is" : " events are") + " pending");
        return damaged ? 1 : 0;
    }

    private void print(String format, Batch batch) {
        if (batch.isGap()) {
            damaged |= batch.isDamage();
            out.flush();
            System.err.println(batch.describeGap());
            return;
        }
        for (int i = batch.next(); i < batch.size(); i++) {
            events++;
            if (format.equals(Sink.TEXT)) {
                out.write(batch.bytes(), batch.start(i), batch.start(i + 1) - batch.start(i));
            } else {
                printEncoded(format, batch, i);
            }
        }
    }

    /** No checksum covers the name of the format. */
    private void printEncoded(String format, Batch batch, int index) {
        try {
            Object event = format.equals(Sink.EVENT)
                    ? EventSnapshot.read(batch.bytes(), batch.start(index), batch.start(index + 1))
                    : RemoteRecord.read(batch.bytes(), batch.start(index), batch.start(index + 1));
            out.writeBytes((event + System.lineSeparator()).getBytes(UTF_8));
        } catch (IllegalArgumentException unreadable) {
            damaged = true;
            System.err.println("Plop: " + unreadable.getMessage());
        }
    }
}
