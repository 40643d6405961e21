package io.plop.internal.appender;

import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.status.Threads;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The log files that are in use, by path. */
public final class OpenFiles {
    private static final long STUCK_NANOS = 5_000_000_000L;

    private final List<Hold> holds = new ArrayList<>();

    private final Clock clock;
    private final Status status;

    public OpenFiles(Clock clock, Status status) {
        this.clock = clock;
        this.status = status;
    }

    /** One appender's hold on a file. */
    record Hold(Path path, LogFile file, LogFile.Claim claim) {}

    /** A file's own lock is taken outside this one, so that a stuck file holds up no other. */
    Hold acquire(Path path, LogFile.Claim claim) {
        Hold hold;
        synchronized (this) {
            LogFile file = holds.stream()
                    .filter(other -> other.path().equals(path))
                    .map(Hold::file)
                    .findFirst()
                    .orElseGet(() -> new LogFile(path, clock, status));
            hold = new Hold(path, file, claim);
            holds.add(hold);
        }
        hold.file().acquire(claim);
        return hold;
    }

    void release(Hold hold) throws IOException {
        try {
            hold.file().release(hold.claim());
        } finally {
            synchronized (this) {
                holds.remove(hold);
            }
        }
    }

    /** Fails if a write to the file hangs, as taking it over would then hang too. */
    void checkNotStuck(Path path) throws IOException {
        Optional<LogFile> file;
        synchronized (this) {
            file = holds.stream()
                    .filter(hold -> hold.path().equals(path))
                    .map(Hold::file)
                    .findFirst();
        }
        if (file.isPresent()) {
            Thread probe = Threads.daemon("plop-probe", file.get()::awaitTurn);
            probe.start();
            if (!Polling.until(() -> !probe.isAlive(), System.nanoTime() + STUCK_NANOS)) {
                throw new IOException("a write to " + path + " hangs");
            }
        }
    }

    /** Opens the file and leaves it as it was. A shared one is not deleted again, as another process may have it by now. */
    static void tryOpening(Path path, boolean shared) throws IOException {
        if (Files.isRegularFile(path)) {
            new FileOutputStream(path.toFile(), true).close();
        } else if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectories(path.resolveSibling(".").normalize());
            if (path.toFile().createNewFile() && !shared) {
                Files.delete(path);
            }
        }
    }

    /** Why no file can be written at {@code path}, as far as can be told without making one. */
    public static Optional<String> obstacle(Path path) {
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
        return Files.isWritable(existing)
                ? Optional.empty()
                : Optional.of("cannot be written: no write access to " + existing);
    }
}
