package io.plop.internal.appender.file;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import io.plop.internal.spi.status.Background;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.file.SpecialFiles;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The log files that are in use, by path. */
public final class OpenFiles {
    private static final long STUCK_NANOS = 5_000_000_000L;

    private static final int MOST_REMEMBERED = 50_000;

    private final Map<Path, List<Hold>> holds = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    private final Clock clock;
    private final Status status;

    public OpenFiles(Clock clock, Status status) {
        this.clock = clock;
        this.status = status;
    }

    /** One appender's hold on a file. */
    record Hold(Path path, LogFile file, Claim claim) {}

    /** A file's own lock is taken outside this one, so that a stuck file holds up no other. */
    Hold acquire(Path path, Claim claim) {
        Hold hold;
        synchronized (this) {
            List<Hold> others = holds.computeIfAbsent(path, first -> new ArrayList<>());
            hold = new Hold(
                    path,
                    others.isEmpty()
                            ? new LogFile(path, clock, status)
                            : others.get(0).file(),
                    claim);
            others.add(hold);
        }
        hold.file().acquire(claim);
        return hold;
    }

    void release(Hold hold) throws IOException {
        try {
            hold.file().release(hold.claim());
        } finally {
            synchronized (this) {
                holds.computeIfPresent(hold.path(), (path, all) -> all.remove(hold) && all.isEmpty() ? null : all);
            }
        }
    }

    /** Does nothing unless that journal exists, so a log without one does not pay for the search. */
    void replayOrphansBeside(Path journal) {
        if (Files.exists(journal)) {
            new OrphanedJournals(journal, clock, status).replay();
        }
    }

    /** True once for each path. Beyond {@link #MOST_REMEMBERED} paths it is false, so the file is appended to. */
    synchronized boolean isFirstUse(Path path) {
        return used.size() < MOST_REMEMBERED && used.add(path.toString());
    }

    /** Fails if a write to the file hangs, as taking it over would then hang too. */
    void checkNotStuck(Path path) throws IOException {
        Optional<LogFile> file;
        synchronized (this) {
            file = holds.getOrDefault(path, List.of()).stream().map(Hold::file).findFirst();
        }
        if (file.isPresent() && !Background.runWithin(STUCK_NANOS, file.get()::awaitIdle)) {
            throw new IOException("a write to " + path + " hangs");
        }
    }

    /** Fails as opening the file would. It never makes or deletes that name, which a writer may be rolling to just now. */
    static void tryOpening(Path path) throws IOException {
        if (SpecialFiles.isStream(path)) {
            return;
        }
        try {
            Files.newOutputStream(path, APPEND).close();
        } catch (NoSuchFileException missing) {
            Path folder = SpecialFiles.target(path).resolveSibling(".").normalize();
            Path trial = Files.createDirectories(folder).resolve(".plop-" + System.nanoTime());
            Files.newOutputStream(trial, CREATE, DELETE_ON_CLOSE).close();
        }
    }

    /** Why no file can be written at {@code path}, as far as can be told without making one. */
    public static Optional<String> obstacle(Path path) {
        if (SpecialFiles.standardStream(path).isPresent()) {
            return Optional.empty();
        }
        if (Files.isDirectory(path)) {
            return Optional.of("is a directory, not a file");
        }
        Path existing = path;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!existing.equals(path) && !Files.isDirectory(existing)) {
            return Optional.of("cannot be made, because " + existing + " is not a directory");
        }
        try {
            existing.getFileSystem().provider().checkAccess(existing, AccessMode.WRITE);
            return Optional.empty();
        } catch (NoSuchFileException rolledAway) {
            return Optional.empty();
        } catch (IOException denied) {
            return Optional.of("cannot be written: no write access to " + existing);
        }
    }
}
