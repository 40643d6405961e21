package io.plop.internal.appender.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The journals in a log's folder that no process has open. A log whose name holds a time, a process id or a host leaves one
 * at each start, and no appender will ask for it again. Each is replayed into the file that it was for, and then deleted.
 *
 * @param own the journal of the appender that has just started
 */
record OrphanedJournals(Path own, Clock clock, Status status) {
    private static final String ENDING = ".journal";
    private static final int LEAST_CAPACITY = 1024;

    void replay() {
        for (Path folder : foldersLike(own.resolveSibling(".").normalize())) {
            for (Path journal : list(folder, OrphanedJournals::isNamedAfterALog)) {
                try {
                    replayIfOrphaned(journal);
                } catch (IOException | RuntimeException failure) {
                    status.report("could not replay " + journal + "; will try again at the next start", failure);
                }
            }
        }
    }

    /** The folder itself. If its path has the present year, then also those that earlier starts named by their dates. */
    private List<Path> foldersLike(Path folder) {
        Path parent = folder.getParent();
        int year = clock.instant().atZone(ZoneId.systemDefault()).getYear();
        if (parent == null
                || !Pattern.compile("(?<!\\d)" + year)
                        .matcher(folder.toString())
                        .find()) {
            return List.of(folder);
        }
        return foldersLike(parent).stream()
                .flatMap(above -> list(above, each -> isAlike(each, folder)).stream())
                .toList();
    }

    private static List<Path> list(Path folder, Predicate<Path> wanted) {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(wanted).sorted().toList();
        } catch (IOException | UncheckedIOException unlisted) {
            // A folder may let a process write and not read.
            return List.of();
        }
    }

    /** Whether their names differ only in their numbers. */
    private static boolean isAlike(Path one, Path other) {
        return String.valueOf(one.getFileName())
                .replaceAll("\\d+", "0")
                .equals(String.valueOf(other.getFileName()).replaceAll("\\d+", "0"));
    }

    private static boolean isNamedAfterALog(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.startsWith(".") && name.endsWith(ENDING) && name.length() > ENDING.length() + 1;
    }

    private static String logName(Path journal) {
        String name = String.valueOf(journal.getFileName());
        return name.substring(1, name.length() - ENDING.length());
    }

    private void replayIfOrphaned(Path journal) throws IOException {
        Optional<Journals.Summary> found = journal.equals(own) || !Files.isRegularFile(journal, NOFOLLOW_LINKS)
                ? Optional.empty()
                : Journals.peek(journal);
        // What another user has put here must not be written with this process's rights.
        if (found.isEmpty() || !Files.getOwner(journal).equals(Files.getOwner(own))) {
            return;
        }
        Journals.Summary summary = found.get();
        String name = logName(journal);
        Path named = journal.resolveSibling(name);
        boolean alike = isAlike(journal, own);
        if (summary.format().equals(Batch.LABELLED_TEXT) && alike) {
            replay(journal, summary.format(), batch -> {
                String value = SiftLabels.valueOf(batch.label(batch.next()));
                return MdcToken.isSafe(value) ? journal.resolveSibling(name.replace("MDC", value)) : named;
            });
        } else if (summary.format().equals(Sink.TEXT)) {
            Path log = summary.lastFile().orElse(named);
            if (log.startsWith(journal.resolveSibling(".").normalize())
                    && (alike || summary.lastFile().isPresent() || Files.isRegularFile(log))) {
                replay(journal, summary.format(), batch -> log);
            }
        }
    }

    private void replay(Path journal, String format, Function<Batch, Path> fileOfNext) throws IOException {
        try (RingBuffer ring = Journals.open(journal, format, LEAST_CAPACITY, status)) {
            Batch batch = new Batch(new Batch.Progress() {
                @Override
                public void partialWrite(Path file, long offset) {
                    ring.setPartialWrite(file, offset);
                }

                @Override
                public void done(int events, long position, Batch.Fate fate, @Nullable Throwable cause) {
                    ring.advance(position, events);
                }
            });
            ring.settle(batch);
            while (!ring.isIdle()) {
                ring.closeGap(clock.millis());
                ring.read(batch);
                if (batch.isGap()) {
                    status.report("the journal " + journal + " has a gap: " + batch.describeGap());
                    batch.done(1);
                }
                while (batch.hasNext()) {
                    int end = format.equals(Sink.TEXT) ? batch.size() : batch.endOfLabel();
                    append(batch, end, fileOfNext.apply(batch));
                }
            }
            // While it is locked. Windows refuses, and then it stays, with nothing in it.
            boolean unused = journal.toFile().delete();
        }
    }

    private void append(Batch batch, int end, Path log) throws IOException {
        long lastLine = Math.max(log.toFile().lastModified(), batch.millis(end - 1));
        LogFile file = new LogFile(log, clock, status);
        Claim claim = new Claim(Frame.NONE, true, null, null, true, "");
        file.acquire(claim);
        try {
            file.write(batch, end);
        } finally {
            file.release(claim);
        }
        // The file's time tells which period it belongs to.
        boolean unused = log.toFile().setLastModified(lastLine);
    }
}
