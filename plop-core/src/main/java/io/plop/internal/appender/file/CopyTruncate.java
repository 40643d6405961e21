package io.plop.internal.appender.file;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what logrotate's {@code copytruncate} has lost: the lines that were written after its copy and before its truncation. */
final class CopyTruncate {
    private static final int SAMPLE_BYTES = 64 * 1024;

    private CopyTruncate() {}

    /**
     * The bytes that the copy lacks, in lines of the length that its last ones have. It is 0 without a copy to compare with,
     * as when that is in another folder or has been compressed.
     *
     * @param removed how many bytes the truncation has removed
     * @param since the log's time when it was opened. An older copy is of an earlier rotation
     */
    static long lostLines(Path log, long removed, long since) {
        try {
            Optional<File> copy = newestCopy(log).filter(found -> found.lastModified() > since);
            return copy.isEmpty() ? 0 : linesBeyond(copy.get(), removed);
        } catch (IOException compressedMeanwhile) {
            return 0;
        }
    }

    /** Such as {@code app.log.1} or {@code app.log-20240704}. */
    private static Optional<File> newestCopy(Path log) {
        Pattern copies = Pattern.compile(Pattern.quote(String.valueOf(log.getFileName())) + "[.-][\\d._-]+");
        File[] found = log.resolveSibling(".")
                .toFile()
                .listFiles((folder, name) -> copies.matcher(name).matches());
        return Stream.ofNullable(found).flatMap(Stream::of).max(Comparator.comparingLong(File::lastModified));
    }

    private static long linesBeyond(File copy, long removed) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(copy, "r")) {
            long missing = removed - in.length();
            if (missing <= 0) {
                return 0;
            }
            byte[] tail = new byte[(int) Math.min(SAMPLE_BYTES, in.length())];
            in.seek(in.length() - tail.length);
            in.readFully(tail);
            long lines =
                    IntStream.range(0, tail.length).filter(i -> tail[i] == '\n').count();
            return lines == 0 ? 1 : (missing * lines + tail.length - 1) / tail.length;
        }
    }
}
