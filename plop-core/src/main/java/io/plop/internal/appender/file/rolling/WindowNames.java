package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Logback's fixed window: the newest archive has the lowest count, and each roll moves the others up by one and deletes
 * what leaves the window. Files with a count outside the window are left alone.
 */
record WindowNames(FileNamePattern pattern, int minIndex, int size, Predicate<Path> mayPrune, ZoneId zone, Clock clock)
        implements ArchiveNames {
    private static final DateTimeFormatter ENTRY_TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd_HHmm", Locale.ROOT);

    @Override
    public Path makeRoom(long begun, Compression compression) throws IOException {
        List<List<Path>> run = run();
        for (int place = run.size() - 1; place >= 0; place--) {
            for (Path archive : run.get(place)) {
                if (place + 1 == size) {
                    Files.delete(archive);
                } else {
                    Files.move(archive, prepared(place + 1, Compression.of(archive.toString())));
                }
            }
        }
        return prepared(0, compression);
    }

    private Path prepared(int place, Compression compression) throws IOException {
        Path path = compression.named(pattern.path(0, minIndex + place));
        Files.createDirectories(path.resolveSibling("."));
        return path;
    }

    /** The files at each place up to the first that is free. A shift fills that place, so one cut short heals itself. */
    private List<List<Path>> run() {
        List<List<Path>> run = new ArrayList<>();
        while (run.size() < size) {
            List<Path> files = Compression.existing(pattern.path(0, minIndex + run.size())).stream()
                    .filter(mayPrune)
                    .toList();
            if (files.isEmpty()) {
                break;
            }
            run.add(files);
        }
        return run;
    }

    /** The count will change, so the time of the roll stands in its place. */
    @Override
    public String entryName(long begun) {
        return pattern.fileNameWith(ENTRY_TIME.format(clock.instant().atZone(zone)));
    }

    @Override
    public List<Path> list() {
        return run().stream().flatMap(List::stream).toList();
    }

    @Override
    public String regex() {
        return pattern.regex();
    }
}
