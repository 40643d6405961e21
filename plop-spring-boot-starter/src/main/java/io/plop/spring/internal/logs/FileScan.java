package io.plop.spring.internal.logs;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;

/**
 * Reads a part of one file forwards, a block at a time, and keeps the last records that have the text. The part ends at a
 * given place. It is all before that in a compressed file, and else only the last few megabytes.
 */
final class FileScan implements Closeable {
    static final long WHOLE_FILE = Long.MAX_VALUE;

    /** A record that is longer is taken for several. An event is cut at half of this by default. */
    private static final int BLOCK = 2 << 20;

    private static final int PART = 4 * BLOCK;
    private static final int COMPRESSED_BUFFER = 1 << 16;

    /** A record, and its place in the uncompressed file. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Match(long start, byte[] bytes) {}

    private final InputStream in;
    private final SearchText text;
    private final Predicate<byte[]> counts;
    private final int limit;
    private final long end;
    private final byte[] block = new byte[BLOCK];
    private final Deque<Match> matches = new ArrayDeque<>();

    private long blockStart;
    private int length;
    private long matchBytes;
    private long searchedFrom;

    /** Whether the block starts somewhere inside a record, which is left to the scan of the part before. */
    private boolean insideRecord;

    private boolean done;

    /** A record that has the text but fails {@code counts} is passed over, and takes nothing of the limit. */
    FileScan(Path file, long before, SearchText text, Predicate<byte[]> counts, int limit) throws IOException {
        this.text = text;
        this.counts = counts;
        this.limit = limit;
        // Not a channel, which an interrupt would close.
        FileInputStream raw = new FileInputStream(file.toFile());
        try {
            if (file.toString().endsWith(".gz")) {
                in = new GZIPInputStream(raw, COMPRESSED_BUFFER);
                end = before;
            } else if (file.toString().endsWith(".zip")) {
                ZipInputStream zip = new ZipInputStream(new BufferedInputStream(raw, COMPRESSED_BUFFER));
                if (zip.getNextEntry() == null) {
                    throw new IOException("Not in ZIP format");
                }
                in = zip;
                end = before;
            } else {
                in = raw;
                end = Math.min(before, file.toFile().length());
                blockStart = raw.skip(Math.max(0, end - PART));
                insideRecord = blockStart > 0;
                searchedFrom = blockStart;
            }
        } catch (IOException failure) {
            raw.close();
            throw failure;
        }
    }

    boolean isDone() {
        return done;
    }

    /** Searches the next block, and returns how many bytes it has read. What comes before any damage is searched too. */
    int advance() throws IOException {
        int before = length;
        try {
            while (length < block.length && !done) {
                int wanted = (int) Math.min(block.length - length, end - blockStart - length);
                int read = wanted == 0 ? -1 : in.read(block, length, wanted);
                done = read < 0;
                length += Math.max(0, read);
            }
        } catch (IOException damaged) {
            done = true;
            searchBlock();
            throw damaged;
        }
        int read = length - before;
        searchBlock();
        return read;
    }

    private void searchBlock() {
        RecordBounds bounds = new RecordBounds(block, length);
        int sure = done ? 0 : bounds.lastSureStart();
        int to = sure == 0 ? length : sure;
        int from = 0;
        if (insideRecord) {
            insideRecord = false;
            int next = bounds.endOf(0);
            from = next < to ? next : 0;
            searchedFrom += from;
        }
        for (int at = text.indexIn(block, from, to); at >= 0; at = text.indexIn(block, from, to)) {
            int start = Math.max(from, bounds.startOf(at));
            from = Math.min(to, bounds.endOf(at));
            byte[] record = Arrays.copyOfRange(block, start, from);
            if (counts.test(record)) {
                keep(new Match(blockStart + start, record));
            }
        }
        System.arraycopy(block, to, block, 0, length - to);
        blockStart += to;
        length -= to;
    }

    private void keep(Match match) {
        matches.addFirst(match);
        matchBytes += match.bytes.length;
        while (matches.size() > limit || (matches.size() > 1 && matchBytes > 2L * EventAnswers.LARGEST_ANSWER)) {
            matchBytes -= matches.removeLast().bytes.length;
            searchedFrom = matches.getLast().start;
        }
    }

    /** Newest first. */
    Iterable<Match> matches() {
        return matches;
    }

    /** From this place on, {@link #matches} has all that there are. It is 0 when nothing of the file is left. */
    long searchedFrom() {
        return searchedFrom;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
