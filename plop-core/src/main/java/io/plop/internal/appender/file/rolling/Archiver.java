package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.status.Status;
import io.plop.internal.support.status.Threads;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns rolled files into archives. A roll only renames the live file to {@code app.log.<n>-<period>.rolled}; every
 * later step leaves a state that the next run can finish, so an exit at any moment strands nothing.
 */
final class Archiver {
    /** By live file, because the appenders of an old and a new configuration may tend the same files. */
    private static final Map<Path, Object> LOCKS = new ConcurrentHashMap<>();

    private final Path file;
    private final Pattern rolledName;
    private final ArchiveNames names;
    private final Compression compression;
    private final Retention retention;
    private final Schedule schedule;
    private final @Nullable Path lockFile;
    private final Clock clock;
    private final Status status;
    private final AtomicInteger requests = new AtomicInteger();
    private volatile @Nullable Thread worker;

    private interface Step {
        void run() throws IOException;
    }

    private record Rolled(Path path, long sequence, long periodStart) {}

    Archiver(
            Path file,
            ArchiveNames names,
            Compression compression,
            Retention retention,
            Schedule schedule,
            @Nullable Path lockFile,
            Clock clock,
            Status status) {
        this.file = file;
        this.rolledName = Pattern.compile(
                Pattern.quote(file.getFileName() + ".") + "(\\d{1,18})-(\\d{1,18})\\.rolled" + Compression.ANY_SUFFIX);
        this.names = names;
        this.compression = compression;
        this.retention = retention;
        this.schedule = schedule;
        this.lockFile = lockFile;
        this.clock = clock;
        this.status = status;
    }

    /** Takes the closed live file away. */
    void take(long periodStart) throws IOException {
        long sequence = waiting().stream().mapToLong(Rolled::sequence).max().orElse(0) + 1;
        Files.move(
                file,
                file.resolveSibling(file.getFileName() + "." + sequence + "-" + Math.max(0, periodStart) + ".rolled"));
        request();
    }

    boolean hasFolder() {
        return Files.isDirectory(file.resolveSibling("."));
    }

    boolean hasLeftovers() throws IOException {
        return !waiting().isEmpty();
    }

    /** Archives what is waiting: at once if that is only renaming, else in the background. */
    void request() {
        if (compression == Compression.NONE) {
            work();
        } else if (requests.getAndIncrement() == 0) {
            Thread thread = Threads.daemon("plop-archiver", this::workWhileRequested);
            worker = thread;
            try {
                thread.start();
            } catch (OutOfMemoryError noThread) {
                requests.set(0);
                status.report("could not archive " + file + "; will try again at the next roll", noThread);
            }
        }
    }

    private void workWhileRequested() {
        int seen;
        do {
            seen = requests.get();
            work();
        } while (!requests.compareAndSet(seen, 0));
    }

    void await(Duration longest) {
        Thread running = worker;
        try {
            if (running != null) {
                running.join(longest.toMillis());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        synchronized (LOCKS.computeIfAbsent(file, each -> new Object())) {
            if (lockFile == null) {
                archiveAndPrune();
                return;
            }
            attempt("archive", () -> {
                try (ProcessLock lock = new ProcessLock(lockFile)) {
                    // Without compression, this is a caller's thread.
                    if (!lock.acquire(Duration.ofSeconds(compression == Compression.NONE ? 5 : 600))) {
                        throw new IOException("another process keeps " + lockFile);
                    }
                    archiveAndPrune();
                }
            });
        }
    }

    private void archiveAndPrune() {
        boolean archived = attempt("archive", () -> {
            for (Rolled rolled : waiting()) {
                archive(rolled);
            }
        });
        // Also after a failure: pruning may be what frees a full disk.
        attempt("prune the archives of", () -> {
            List<Path> stranded = new ArrayList<>(
                    archived ? List.of() : waiting().stream().map(Rolled::path).toList());
            Collections.reverse(stranded);
            if (hasFolder()) {
                retention.prune(stranded, names, schedule, clock.millis());
            }
        });
    }

    private boolean attempt(String verb, Step step) {
        try {
            step.run();
            return true;
        } catch (Throwable failure) {
            status.report("could not " + verb + " " + file + "; will try again at the next roll", failure);
            return false;
        }
    }

    /** Dated archives are ordered by their times, so after the clock has gone back the newest would be pruned first. */
    private void keepNewest(Path ready) throws IOException {
        Optional<Path> newest = names.list().stream().findFirst();
        // With a limit on age the true time matters more: one archive from the far future would keep all others for
        // ever.
        if (newest.isPresent() && retention.interval() == 0) {
            long least = Files.getLastModifiedTime(newest.get()).toMillis();
            if (Files.getLastModifiedTime(ready).toMillis() < least) {
                Files.setLastModifiedTime(ready, FileTime.fromMillis(least + 1));
            }
        }
    }

    private void archive(Rolled rolled) throws IOException {
        Path ready = rolled.path();
        Compression packed = Compression.of(ready.toString());
        if (packed != Compression.NONE) {
            // An earlier run packed it, and may have ended before it deleted the source.
            Files.deleteIfExists(Path.of(ready.toString().replaceFirst("\\.\\w+$", "")));
        } else if (!Files.exists(ready)) {
            return;
        } else if (compression != Compression.NONE) {
            packed = compression;
            Path partial = Path.of(ready + ".tmp");
            try {
                compression.pack(ready, partial, String.valueOf(file.getFileName()));
                ready = Files.move(partial, Path.of(ready + compression.suffix()), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            Files.delete(rolled.path());
        }
        if (!SafeMove.settle(ready)) {
            keepNewest(ready);
            SafeMove.move(ready, names.makeRoom(rolled.periodStart(), packed));
        }
    }

    /** Oldest first, and a packed file before its source. */
    private List<Rolled> waiting() throws IOException {
        List<Rolled> waiting = new ArrayList<>();
        Path folder = file.resolveSibling(".").normalize();
        if (!Files.isDirectory(folder)) {
            return waiting;
        }
        try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder)) {
            for (Path each : siblings) {
                Matcher name = rolledName.matcher(each.getFileName().toString());
                if (name.matches()) {
                    waiting.add(new Rolled(each, Long.parseLong(name.group(1)), Long.parseLong(name.group(2))));
                }
            }
        }
        waiting.sort(Comparator.comparingLong(Rolled::sequence).thenComparing(Rolled::path, Comparator.reverseOrder()));
        return waiting;
    }
}
