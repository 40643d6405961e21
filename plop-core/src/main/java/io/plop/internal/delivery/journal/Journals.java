package io.plop.internal.delivery.journal;

import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;

/** Opens journals. What cannot be replayed is set aside and reported, and never deleted. */
public final class Journals {

    private Journals() {}

    /** The ring in that file, with what an earlier run left in it. While anything is left, it keeps its size. */
    public static RingBuffer open(Path path, String format, int capacity, Status status) throws IOException {
        JournalFile file = new JournalFile(path, true);
        try {
            Header header = new Header(file.bytes());
            Optional<String> fault =
                    header.isNew() && file.isBlank() ? Optional.empty() : fault(header, file.length(), format);
            if (fault.isPresent()) {
                file.close();
                Path aside = freeName(path);
                if (Files.exists(LargeRecordFile.beside(path))) {
                    Files.move(LargeRecordFile.beside(path), LargeRecordFile.beside(aside));
                }
                Files.move(path, aside);
                status.report(
                        "the journal " + path + " " + fault.get() + ". It was not replayed, and is kept as " + aside);
                return open(path, format, capacity, status);
            }
            file.takeOver(status);
            if (header.isNew() || !header.hasPending()) {
                RingBuffer ring = new RingBuffer(file, format);
                ring.renew(capacity);
                file.forgetLarge();
                return ring;
            }
            file.map((int) header.get(Header.CAPACITY));
            RingBuffer ring = new RingBuffer(file, format);
            if (!ring.countPending()) {
                Path aside = freeName(path);
                file.copyTo(aside);
                status.report("the journal " + path
                        + " is damaged. Its sound records are replayed, and a copy is kept as " + aside);
            }
            return ring;
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private static Optional<String> fault(Header header, long length, String format) {
        return header.fault(length)
                .or(() -> header.hasPending() && !header.format().equals(format)
                        ? Optional.of("holds the events of another type of appender")
                        : Optional.empty());
    }

    private static Path freeName(Path path) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> Path.of(path + ".set-aside-" + number))
                .filter(each -> !Files.exists(each))
                .findFirst()
                .orElseThrow();
    }

    /** Whether that is a journal with something to replay, which no process is using. */
    public static boolean isWaiting(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (JournalFile file = new JournalFile(path, false)) {
            return new Header(file.bytes()).hasPending();
        } catch (IOException anothers) {
            return false;
        }
    }

    /** What the header of a journal says. {@code lastFile} is the one that it last wrote to. */
    public record Summary(String format, Optional<Path> lastFile) {}

    /** Empty if the journal is in use, or is none that can be read. */
    public static Optional<Summary> peek(Path path) {
        try (JournalFile file = new JournalFile(path, false)) {
            Header header = new Header(file.bytes());
            return header.fault(file.length()).isPresent()
                    ? Optional.empty()
                    : Optional.of(new Summary(header.format(), Optional.ofNullable(header.lastFile(file))));
        } catch (IOException anothers) {
            return Optional.empty();
        }
    }

    /** Takes pending records: those of the batch from {@link Batch#next()} on, or a gap. */
    public interface Reader {
        void read(String format, Batch batch) throws IOException;
    }

    /** Hands over what the next start would replay, and changes nothing. */
    public static void readPending(Path path, Reader reader) throws IOException {
        try (JournalFile file = new JournalFile(path, false)) {
            Header header = new Header(file.bytes());
            if (header.isNew() && file.isBlank()) {
                return;
            }
            Optional<String> fault = header.fault(file.length());
            if (fault.isPresent()) {
                throw new IOException(path + " " + fault.get());
            }
            file.map((int) header.get(Header.CAPACITY));
            RingBuffer ring = new RingBuffer(file, header.format());
            Batch batch = new Batch(new Batch.Progress() {});
            // The labels are taken off as the records are read.
            String format = ring.format().equals(Batch.LABELLED_TEXT) ? "text" : ring.format();
            int[] written = {ring.alreadyWritten(batch, false)};
            ring.forEachBatch(pending -> {
                pending.done(written[0]);
                written[0] = 0;
                reader.read(format, pending);
            });
            if (header.get(Header.DROPPED) > 0) {
                batch.setGap(header.get(Header.DROPPED), 0, ring.tail());
                reader.read(format, batch);
            }
        }
    }
}
