package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** A log whose live file has an archive's name already. A roll renames nothing: it goes on to the next name. */
public final class DatedFiles implements PendingArchives {
    /** Files that are about to be compressed, and so must not be written again even if the clock goes back. */
    private static final Set<Path> FINISHED = ConcurrentHashMap.newKeySet();

    private final TemplateNames names;
    private final Compression compression;
    private final long maxSize;
    private final Queue<Path> waiting = new ConcurrentLinkedQueue<>();

    /** The files that {@link #finishOthers} has yet to queue: former live files, and those whose compression failed. */
    private final Queue<Path> left = new ConcurrentLinkedQueue<>();

    private @Nullable Choice last;
    private boolean listed;

    private record Choice(Path path, int count, long millis) {}

    DatedFiles(TemplateNames names, Compression compression, long maxSize) {
        this.names = names;
        this.compression = compression;
        this.maxSize = maxSize;
    }

    /** Chooses the file to write from that time on. With {@code shared}, other processes are known to choose too. */
    public Path begin(long millis, boolean shared) throws IOException {
        Optional<Path> known = last == null || shared || hasOneFileInAPeriod() ? Optional.empty() : after(last, millis);
        listed &= known.isPresent();
        Path chosen = known.isPresent() ? known.get() : liveFileAt(millis);
        if (last != null && !last.path().equals(chosen)) {
            leave(last.path());
        }
        last = new Choice(chosen, names.countOf(chosen), millis);
        names.setLive(chosen);
        return chosen;
    }

    /** If so, a name such as {@code app.2024-07-04.log.1} is another program's, and does not matter. */
    private boolean hasOneFileInAPeriod() {
        return compression == Compression.NONE && maxSize == Long.MAX_VALUE && !names.isCounted();
    }

    /** A log's only writer can mostly tell the next name without listing the folder, which a log call would wait for. */
    private Optional<Path> after(Choice last, long millis) {
        if (!names.path(millis, last.count()).equals(last.path())) {
            return millis > last.millis() ? ifFree(names.path(millis, 0)) : Optional.empty();
        }
        return takesMore(last.path()) ? Optional.of(last.path()) : ifFree(names.path(millis, last.count() + 1));
    }

    /** Another process may have gone on to that name. */
    private static Optional<Path> ifFree(Path name) {
        return Optional.of(name).filter(free -> Compression.existing(free).isEmpty());
    }

    /** The order matters: a compression deletes the file first, and then takes it out of {@link #FINISHED}. */
    private boolean takesMore(Path path) {
        return !FINISHED.contains(path) && Files.exists(path) && path.toFile().length() < maxSize;
    }

    private void leave(Path file) {
        if (compression != Compression.NONE && !left.contains(file)) {
            left.add(file);
        }
    }

    /** Says that the chosen file's period is over, and that no other has been chosen yet. */
    public void end() {
        names.setLive(null);
        if (last != null) {
            leave(last.path());
        }
    }

    /** The file that is being written, or else would be now. */
    public Path latest(long now) {
        try {
            Path chosen = names.live();
            return chosen != null ? chosen : liveFileAt(now);
        } catch (IOException unreadable) {
            return firstAt(now);
        }
    }

    public Path firstAt(long millis) {
        return names.path(millis, 0);
    }

    /** The period's file with the highest count if that can take more, and else the next. */
    private Path liveFileAt(long millis) throws IOException {
        if (hasOneFileInAPeriod()) {
            return firstAt(millis);
        }
        Optional<Path> highest = names.highest(millis)
                .filter(found -> found.path().equals(names.path(millis, found.count())))
                .map(TemplateNames.Found::path)
                .filter(this::takesMore);
        return highest.isPresent() ? highest.get() : names.next(millis);
    }

    /**
     * Marks all but the live file for compression, what earlier runs left too, and returns whether there are any. They are
     * listed here, under the log's lock, because later a name that is new could be another writer's live file.
     */
    public boolean finishOthers() throws IOException {
        if (compression != Compression.NONE) {
            List<Path> others = new ArrayList<>();
            for (Path file = left.poll(); file != null; file = left.poll()) {
                others.add(file);
            }
            for (Path archive : listed ? others : names.list()) {
                if (Compression.of(archive.toString()) == Compression.NONE
                        && !archive.equals(names.live())
                        && FINISHED.add(archive)) {
                    waiting.add(archive);
                }
            }
            listed = true;
        }
        return !waiting.isEmpty();
    }

    /** One that fails stays as it is, and the next roll finds it again. */
    @Override
    public void archive(Runnable meanwhile) throws IOException {
        IOException failed = null;
        // An error, as of a full heap, leaves the file in the queue.
        // Files that are queued meanwhile get a new job, so that a flood does not keep the worker from other logs.
        for (int rest = waiting.size(); rest > 0; rest--) {
            Path file = waiting.element();
            try {
                compress(file, meanwhile);
            } catch (IOException | RuntimeException failure) {
                failed = failure instanceof IOException own ? own : new IOException(failure);
                leave(file);
            }
            FINISHED.remove(file);
            waiting.remove();
        }
        if (failed != null) {
            throw failed;
        }
    }

    private void compress(Path file, Runnable meanwhile) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        Path packed = compression.named(file);
        if (!Files.exists(packed)) {
            compression.replace(file, String.valueOf(file.getFileName()), meanwhile);
        } else if (compression.holds(packed, file)) {
            // An earlier run ended before it could delete the source.
            Files.delete(file);
        } else {
            // Logback leaves such a pair when it is killed while compressing, or restarts on a name that it has packed.
            Path free = names.makeRoom(names.timeOf(file).orElse(file.toFile().lastModified()), Compression.NONE);
            compression.replace(Files.move(file, free), String.valueOf(free.getFileName()), meanwhile);
        }
    }

    @Override
    public List<Path> waiting() {
        List<Path> all = new ArrayList<>(waiting);
        Collections.reverse(all);
        return all;
    }

    @Override
    public List<Path> stranded() {
        return List.of();
    }
}
