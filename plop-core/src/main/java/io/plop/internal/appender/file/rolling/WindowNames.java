package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The newest archive has the lowest count, and each roll moves the others up by one and deletes what leaves the window.
 * Files beyond the window or behind a free count, such as a hand-saved {@code app.log.2023}, are left alone.
 *
 * @param plain the name of the uncompressed archive at each place, the newest being at 0
 * @param entry the name inside a zip archive
 */
record WindowNames(IntFunction<Path> plain, int size, Predicate<Path> isOwn, Supplier<String> entry, String regex)
        implements ArchiveNames {
    private static final DateTimeFormatter ENTRY_TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd_HHmm", Locale.ROOT);

    /** {@code app.log.1}, {@code app.log.2} and so on without end. */
    static WindowNames numbered(Path file) {
        return new WindowNames(
                place -> file.resolveSibling(file.getFileName() + "." + (place + 1)),
                Retention.UNLIMITED,
                archive -> true,
                () -> String.valueOf(file.getFileName()),
                Pattern.quote(FileNamePattern.slashed(file)) + "\\.[1-9]\\d{0,5}" + Compression.ANY_SUFFIX);
    }

    /** Logback's fixed window. An archive's count will change, so its zip entry has the time of the roll instead. */
    static WindowNames fixed(FileNamePattern pattern, int minIndex, RollingOptions options, Clock clock) {
        return new WindowNames(
                place -> pattern.path(0, minIndex + place),
                options.retention().maxBackups(),
                options.retention()::mayPrune,
                () -> pattern.fileNameWith(ENTRY_TIME.format(clock.instant().atZone(options.zone()))),
                pattern.regex());
    }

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
        Path path = compression.named(plain.apply(place));
        Files.createDirectories(path.resolveSibling("."));
        return path;
    }

    /** The files at each place up to the first that is free. A shift fills that place, so one cut short heals itself. */
    private List<List<Path>> run() {
        return IntStream.range(0, size)
                .mapToObj(place -> Compression.existing(plain.apply(place)).stream()
                        .filter(isOwn)
                        .toList())
                .takeWhile(files -> !files.isEmpty())
                .toList();
    }

    @Override
    public String entryName(long begun) {
        return entry.get();
    }

    @Override
    public List<Path> list() {
        return run().stream().flatMap(List::stream).toList();
    }
}
