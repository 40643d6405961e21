package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.file.SpecialFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A log whose live file has one name. A roll only renames it to {@code app.log.<n>-<time>.rolled}, where it waits. */
final class RolledFiles implements PendingArchives {
    /** What follows the live file's name. */
    static final String ENDING = "\\.(\\d{1,18})-(\\d{1,18})\\.rolled" + Compression.ANY_SUFFIX;

    private static final Pattern ROLLED = Pattern.compile(ENDING);

    /** The last {@code <n>} of any log. */
    private static final AtomicLong SEQUENCE = new AtomicLong();

    private final Path file;
    private final ArchiveNames names;
    private final RollingOptions options;

    private record Rolled(Path path, long sequence, long begun) {}

    RolledFiles(Path file, ArchiveNames names, RollingOptions options) {
        this.file = file;
        this.names = names;
        this.options = options;
    }

    /** Takes the closed live file away. A link stays, so that the next file is made where it leads. */
    void take(long begun) throws IOException {
        // The time orders it after those of other processes and earlier runs, with no need to look at them.
        long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        long sequence = SEQUENCE.accumulateAndGet(now, (last, time) -> Math.max(last + 1, time));
        Path live = SpecialFiles.target(file);
        Files.move(
                live, live.resolveSibling(live.getFileName() + "." + sequence + "-" + Math.max(0, begun) + ".rolled"));
    }

    @Override
    public void archive(Runnable meanwhile) throws IOException {
        for (Rolled rolled : find()) {
            archive(rolled, meanwhile);
            meanwhile.run();
        }
    }

    @Override
    public List<Path> stranded() throws IOException {
        List<Path> stranded = new ArrayList<>(find().stream().map(Rolled::path).toList());
        Collections.reverse(stranded);
        return stranded;
    }

    /** Dated archives are ordered by their times, so after the clock has gone back the newest would be pruned first. */
    private void keepNewest(Path ready) throws IOException {
        Optional<Path> newest = names.list().stream().findFirst();
        // Not with a limit on age: after one archive from the far future, no later one would ever expire.
        if (newest.isPresent() && !options.retention().limitsAge()) {
            long least = Files.getLastModifiedTime(newest.get()).toMillis();
            if (Files.getLastModifiedTime(ready).toMillis() < least) {
                Files.setLastModifiedTime(ready, FileTime.fromMillis(least + 1));
            }
        }
    }

    private void archive(Rolled rolled, Runnable meanwhile) throws IOException {
        Path ready = rolled.path();
        Compression packed = Compression.of(ready.toString());
        if (!Files.exists(ready)) {
            return;
        } else if (packed != Compression.NONE) {
            // An earlier run packed it, and may have ended before it deleted the source.
            Files.deleteIfExists(Path.of(Compression.strip(ready.toString())));
        } else if (options.compression() != Compression.NONE) {
            packed = options.compression();
            ready = packed.replace(ready, packed == Compression.ZIP ? names.entryName(rolled.begun()) : "", meanwhile);
        }
        if (!SafeMove.settle(ready)) {
            keepNewest(ready);
            SafeMove.move(ready, names.makeRoom(rolled.begun(), packed));
        }
    }

    /** Oldest first, and a packed file before its source. */
    private List<Rolled> find() throws IOException {
        List<Rolled> waiting = new ArrayList<>();
        for (Path live : new LinkedHashSet<>(List.of(file, SpecialFiles.target(file)))) {
            addWaiting(live, waiting);
        }
        waiting.sort(Comparator.comparingLong(Rolled::sequence).thenComparing(Rolled::path, Comparator.reverseOrder()));
        return waiting;
    }

    private static void addWaiting(Path live, List<Rolled> waiting) throws IOException {
        Path folder = live.resolveSibling(".").normalize();
        if (!Files.isDirectory(folder) || SpecialFiles.isStream(live)) {
            return;
        }
        String start = String.valueOf(live.getFileName());
        try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder)) {
            for (Path each : siblings) {
                String name = each.getFileName().toString();
                Matcher ending = ROLLED.matcher(name.startsWith(start) ? name.substring(start.length()) : "");
                if (ending.matches()) {
                    waiting.add(new Rolled(each, Long.parseLong(ending.group(1)), Long.parseLong(ending.group(2))));
                }
            }
        }
    }
}
