package io.plop.spring.internal.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.tap.AppenderLog;
import io.plop.internal.spi.text.Truncation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One search through the files, from the newest record to the oldest, which gives its results an answer at a time. */
final class FileSearch {
    private static final int LONGEST_RECORD = 256 * 1024;

    private final String query;
    private final List<ListedFile> files;

    /** All has been searched but the files from this one on, and in this one what is before {@link #before}. */
    private int index;

    private long before;

    /** It outlasts an answer that ran out of time, as a compressed file cannot be entered in the middle. */
    private @Nullable FileScan scan;

    private String scannedName = "";

    /** Where a search can go on. */
    record Position(String query, List<ListedFile> files, int index, long before) {
        static Position start(String query) throws IOException {
            return new Position(query, ListedFile.all(), 0, FileScan.WHOLE_FILE);
        }
    }

    /** One answer. */
    static final class Results {
        final List<Json> records = new ArrayList<>();
        final List<String> problems = new ArrayList<>();
        long searchedBytes;

        /** Why the search has stopped early. */
        @Nullable
        String stopped;

        private long size;
    }

    FileSearch(Position position) {
        query = position.query;
        files = position.files;
        index = position.index;
        before = position.before;
    }

    Position position() {
        return new Position(query, files, index, before);
    }

    /** It reads a block at least, so that a search gets on however late it is. */
    Results next(int limit, BooleanSupplier isLate) {
        Results results = new Results();
        while (index < files.size() && results.stopped == null) {
            ListedFile file = files.get(index);
            try {
                searchBlock(file, limit, results);
            } catch (IOException failure) {
                results.problems.add(file.name() + " could not be read to its end: " + failure.getMessage());
                if (scan == null) {
                    before = 0;
                }
            }
            if (scan != null && scan.isDone()) {
                collect(scan, file, limit, results);
                close();
            }
            if (before == 0) {
                index++;
                before = FileScan.WHOLE_FILE;
            }
            if (index < files.size()) {
                results.stopped = results.records.size() >= limit
                        ? "limit"
                        : results.size > EventAnswers.LARGEST_ANSWER ? "size" : isLate.getAsBoolean() ? "time" : null;
            }
        }
        return results;
    }

    private void searchBlock(ListedFile file, int limit, Results results) throws IOException {
        if (scan == null) {
            Charset charset = file.log().charset();
            if ("\n".getBytes(charset).length > 1) {
                throw new IOException("a file in " + charset + " cannot be searched");
            }
            ListedFile now = file.locate();
            scannedName = now.name();
            scan = new FileScan(now.path(), before, new SearchText(query, charset), matchesMasked(charset), limit);
        }
        results.searchedBytes += scan.advance();
    }

    /** A hit inside a secret must change nothing in the answer, not even its counts, or the secret could be guessed. */
    private Predicate<byte[]> matchesMasked(Charset charset) {
        if (query.isEmpty()) {
            return record -> true;
        }
        SearchText text = new SearchText(query, UTF_8);
        return record -> {
            byte[] masked = AppenderLog.masked(new String(record, charset)).getBytes(UTF_8);
            return text.indexIn(masked, 0, masked.length) >= 0;
        };
    }

    private void collect(FileScan finished, ListedFile file, int limit, Results results) {
        for (FileScan.Match match : finished.matches()) {
            if (results.records.size() >= limit || results.size > EventAnswers.LARGEST_ANSWER) {
                return;
            }
            before = match.start();
            String record =
                    AppenderLog.masked(new String(match.bytes(), file.log().charset()));
            if (!record.isBlank()) {
                String shown = Truncation.to(LONGEST_RECORD, record.stripTrailing());
                results.size += shown.length();
                results.records.add(new Json()
                        .with("appender", file.log().appender())
                        .with("file", scannedName)
                        .with("text", shown)
                        .with("cut", shown.length() > LONGEST_RECORD ? true : null));
            }
        }
        before = finished.searchedFrom();
    }

    /** Closes the file that is being read. The search can still go on, and then begins that part again. */
    void close() {
        FileScan open = scan;
        scan = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }
}
