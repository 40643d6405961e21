package io.plop.internal.delivery.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A bounded run of records with one writer at a time and one reader, which never wait for each other. Positions count
 * bytes and only grow: the records from {@code head} to {@code tail} are pending.
 */
public final class RingBuffer implements Closeable {
    public static final int MOST_BYTES = 1 << 30;
    public static final int ALIGNMENT = 16;

    /** A gap and a pointer to the large record each hold one number. */
    private static final long NOTE = Records.span(Long.BYTES);

    private static final AtomicLongFieldUpdater<RingBuffer> TAIL =
            AtomicLongFieldUpdater.newUpdater(RingBuffer.class, "tail");

    private final RingStore store;
    private final String format;
    private Header header;
    private Records records;
    private volatile boolean forced;

    private volatile long tail;
    private volatile long dropped;
    private long eventsIn;

    private volatile long head;
    private final AtomicLong eventsOut = new AtomicLong();
    private volatile long largeEnd = -1;
    private @Nullable Path partialFile;
    private byte[] partialPath = {};

    RingBuffer(RingStore store, String format) {
        this.store = store;
        this.format = format;
        this.header = new Header(store.bytes());
        this.records = new Records(store, (int) header.get(Header.CAPACITY));
        this.head = header.get(Header.HEAD);
        this.tail = header.get(Header.TAIL);
        this.dropped = header.get(Header.DROPPED);
    }

    public static RingBuffer inMemory(String format, int capacity) throws IOException {
        RingBuffer ring = new RingBuffer(new MemoryStore(), format);
        ring.renew(capacity);
        return ring;
    }

    /** Counts what an earlier run left, and returns whether all of it is sound. */
    boolean countPending() throws IOException {
        boolean[] sound = {true};
        forEachBatch(batch -> {
            largeEnd = batch.kind() == Records.LARGE ? batch.positionAfter() : largeEnd;
            sound[0] &= !batch.isDamage();
            eventsIn += batch.isGap() ? 0 : batch.size();
        });
        if (sound[0] && largeEnd < 0) {
            // Left by a kill between writing it and pointing to it, or between delivering and deleting it.
            store.forgetLarge();
        }
        return sound[0];
    }

    public String format() {
        return format;
    }

    public int capacity() {
        return records.capacity();
    }

    public long head() {
        return head;
    }

    public long tail() {
        return tail;
    }

    /** Whether the next start will find what is pending. */
    public boolean survivesRestart() {
        return store.isInPlace();
    }

    /** Whether there is neither a record nor a gap to tell of. */
    public boolean isIdle() {
        // In this order: a gap becomes a record before its count is cleared.
        return dropped == 0 && head == tail;
    }

    public boolean hasOpenGap() {
        return dropped > 0;
    }

    /** For the writer. */
    public long pendingEvents() {
        return eventsIn - eventsOut.get();
    }

    /** For the writer. Returns false if there is no room. The last eighth of the ring is for {@code urgent} records. */
    public boolean append(byte[] record, int length, long millis, boolean urgent) throws IOException {
        long free = capacity() - (tail - head) - (dropped == 0 ? 0 : NOTE);
        long unreserved = free - (capacity() >> 3);
        long room = urgent ? free : unreserved;
        boolean fits = Records.span(length) <= room;
        if (!fits && (length < capacity() / 4 || largeEnd >= 0 || room < NOTE)) {
            return false;
        }
        // In the reserve the gap stays open, or an outage would leave a notice before each warning.
        if (dropped > 0 && unreserved >= (fits ? Records.span(length) : NOTE)) {
            closeGap(millis);
        }
        if (fits) {
            put(Records.EVENT, millis, record, length);
        } else {
            store.keepLarge(record, length);
            putLarge(millis, Checksum.ofLarge(record, length));
        }
        eventsIn++;
        return true;
    }

    private void putLarge(long millis, long checksum) {
        long end = tail + NOTE;
        largeEnd = end;
        try {
            putNumber(Records.LARGE, millis, checksum);
        } finally {
            if (tail != end) {
                largeEnd = -1;
            }
        }
    }

    /** For the writer. Notes an event for which there was no room, and returns whether it is the first of its gap. */
    public boolean drop() {
        setDropped(dropped + 1);
        return dropped == 1;
    }

    /** For the writer. Puts the count of the events dropped since the last record among the records, if there is room. */
    public void closeGap(long millis) {
        if (dropped > 0 && capacity() - (tail - head) >= NOTE) {
            putNumber(Records.GAP, millis, dropped);
            setDropped(0);
        }
    }

    private void setDropped(long count) {
        header.set(Header.DROPPED, count);
        dropped = count;
    }

    private void putNumber(int kind, long millis, long number) {
        put(
                kind,
                millis,
                ByteBuffer.allocate(Long.BYTES)
                        .order(Header.ORDER)
                        .putLong(number)
                        .array(),
                Long.BYTES);
    }

    private void put(int kind, long millis, byte[] content, int length) {
        long at = tail;
        long end = at + Records.span(length);
        records.write(at, kind, millis, content, length);
        header.set(Header.TAIL, end);
        // Not a volatile store, which would wait here for all of the record's cache lines.
        TAIL.lazySet(this, end);
    }

    /** For the reader. Fills the batch from the head on, and returns whether that was all there is. */
    public boolean read(Batch batch) throws IOException {
        long end = tail;
        read(head, batch);
        return batch.size() == 0 || batch.positionAfter() >= end;
    }

    /** For the reader. Fills the batch from that position on, which is the head or the end of a pending record. */
    public void read(long from, Batch batch) throws IOException {
        long end = tail;
        batch.clear();
        if (from == end) {
            return;
        }
        int kind = records.read(from, end, batch);
        if (kind == 0) {
            long sound = from + ALIGNMENT;
            while (sound < end && records.read(sound, end, batch) == 0) {
                sound += ALIGNMENT;
            }
            batch.setGap(-1, 0, sound);
        } else if (kind != Records.EVENT) {
            long number = ByteBuffer.wrap(batch.bytes()).order(Header.ORDER).getLong();
            byte[] large = kind == Records.LARGE ? store.large() : null;
            if (large != null && Checksum.ofLarge(large, large.length) == number) {
                batch.setOnly(large, batch.millis(0), batch.positionAfter());
            } else {
                batch.setGap(large == null ? number : -1, batch.millis(0), batch.positionAfter());
            }
        }
        if (format.equals(Batch.LABELLED_TEXT)) {
            batch.takeLabels();
        }
        batch.setKind(kind);
    }

    /** Takes pending records. */
    public interface Reader {
        void read(Batch batch) throws IOException;
    }

    /** Shows the pending records, and leaves them pending. */
    public void forEachBatch(Reader reader) throws IOException {
        Batch batch = new Batch(new Batch.Progress() {});
        for (long at = head; at < tail; at = batch.positionAfter()) {
            read(at, batch);
            reader.read(batch);
        }
    }

    /** For the reader. Notes where the record at the head is about to be written. */
    public void setPartialWrite(Path file, long offset) {
        if (!file.equals(partialFile)) {
            // Relative, so that a folder can be moved or mounted elsewhere along with its journal.
            boolean sameRoot = Objects.equals(file.getRoot(), store.folder().getRoot());
            partialPath = (sameRoot ? store.folder().relativize(file) : file)
                    .toString()
                    .getBytes(UTF_8);
            partialFile = file;
        }
        header.setPartialWrite(head, partialPath, offset);
        force();
    }

    /** For the reader. Finishes a write that a kill or a failure cut short, and marks what is in the file as done. */
    public void settle(Batch batch) throws IOException {
        batch.done(alreadyWritten(batch, true));
    }

    int alreadyWritten(Batch batch, boolean mend) throws IOException {
        PartialWrite partialWrite = header.partialWrite(head, store);
        if (partialWrite == null) {
            return 0;
        }
        read(head, batch);
        return batch.isGap() ? 0 : partialWrite.recordsThere(batch, mend);
    }

    /** For the reader. Frees the ring up to that position. */
    public void advance(long position, int events) {
        header.set(Header.HEAD, position);
        // The disk must know before the space is used again.
        force();
        if (largeEnd >= 0 && position >= largeEnd) {
            store.forgetLarge();
            largeEnd = -1;
        }
        eventsOut.addAndGet(events);
        head = position;
    }

    /** With {@code true}, {@link #force()} waits for the disk. */
    public void setForced(boolean forced) {
        this.forced = forced;
    }

    public void force() {
        if (forced) {
            store.force();
        }
    }

    /** For the reader. Returns false if the journal was deleted, truncated or taken, and so has to be renewed. */
    public boolean checkStore() throws IOException {
        if (store.isTaken()) {
            // The writers' lock.
            synchronized (this) {
                store.detach();
                header = new Header(store.bytes());
                records = new Records(store, capacity());
            }
        }
        return store.checkStore();
    }

    /** For the reader, under the writers' lock and while the ring is idle. */
    public void renew(int capacity) throws IOException {
        store.renew(capacity);
        header = new Header(store.bytes());
        header.describeEmpty(format, capacity, tail);
        records = new Records(store, capacity);
    }

    @Override
    public void close() throws IOException {
        store.close();
    }
}
