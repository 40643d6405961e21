package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.file.Folders;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Archives that are named by a pattern and counted from 0 within their period. None is ever renamed or overwritten. */
final class TemplateNames implements ArchiveNames {
    private final FileNamePattern pattern;
    private final Schedule schedule;
    private final boolean byPeriodStart;
    private final Clock clock;
    private final boolean namesLiveFile;
    private volatile @Nullable Path live;

    /** A file that has one of the pattern's names. */
    record Found(Path path, List<String> dates, int count, boolean exact, long written) {
        boolean isPacked() {
            return Compression.of(path.toString()) != Compression.NONE;
        }
    }

    /**
     * @param live null if the live file has one of these names too
     * @param byPeriodStart whether dates are those of the period's start, and not of the file's as in Logback
     */
    TemplateNames(FileNamePattern pattern, @Nullable Path live, Schedule schedule, boolean byPeriodStart, Clock clock) {
        this.pattern = pattern;
        this.live = live;
        this.namesLiveFile = live == null;
        this.schedule = schedule;
        this.byPeriodStart = byPeriodStart;
        this.clock = clock;
    }

    /** Says which file is being written, and so is no archive. */
    void setLive(@Nullable Path live) {
        this.live = live;
    }

    @Nullable
    Path live() {
        return live;
    }

    Path path(long begun, int count) {
        return pattern.path(byPeriodStart ? schedule.around(begun).start() : begun, count);
    }

    /** The file with the highest count among those that one begun at that time is counted with. */
    Optional<Found> highest(long begun) throws IOException {
        return highest(find(), begun);
    }

    private Optional<Found> highest(List<Found> all, long begun) {
        Optional<List<String>> dates = pattern.read(path(begun, 0)).map(FileNamePattern.Words::dates);
        // An aux date may change within a period, and %i counts on.
        boolean spansNames = pattern.isCounted() && pattern.dates().stream().anyMatch(DateToken::isAuxiliary);
        Period period = schedule.around(begun);
        return all.stream()
                .filter(each -> dates.equals(Optional.of(each.dates()))
                        || (spansNames
                                && timeOf(each.path()).filter(period::holds).isPresent()))
                .max(Comparator.comparingInt(Found::count).thenComparing(Found::isPacked));
    }

    /** One past the highest count in use, since a lower one may be free only because it was pruned. */
    Path next(long begun) throws IOException {
        int count = highest(begun).map(found -> found.count() + 1).orElse(0);
        while (!Compression.existing(path(begun, count)).isEmpty()) {
            count++;
        }
        return path(begun, count);
    }

    boolean isCounted() {
        return pattern.isCounted();
    }

    int countOf(Path file) {
        return pattern.read(file).map(FileNamePattern.Words::count).orElse(0);
    }

    @Override
    public Path makeRoom(long begun, Compression compression) throws IOException {
        Path free = compression.named(next(begun));
        Files.createDirectories(free.resolveSibling("."));
        return free;
    }

    @Override
    public String entryName(long begun) throws IOException {
        return String.valueOf(next(begun).getFileName());
    }

    @Override
    public List<Path> list() throws IOException {
        List<Found> all = find();
        if (namesLiveFile) {
            // Another process, or the appender that has replaced this one, may be writing it.
            highest(all, clock.millis()).filter(found -> !found.isPacked()).ifPresent(all::remove);
        }
        Path written = live;
        return all.stream()
                .sorted(Comparator.comparingLong(Found::written)
                        .thenComparing(found -> String.join("/", found.dates()))
                        .thenComparingInt(Found::count)
                        .reversed())
                .filter(found -> found.exact() && !found.path().equals(written))
                .map(Found::path)
                .toList();
    }

    private List<Found> find() throws IOException {
        List<Found> found = new ArrayList<>();
        int depth = pattern.base().relativize(pattern.path(0, 0)).getNameCount();
        Folders.walk(
                pattern.base(),
                depth,
                (file, attributes) -> {
                    if (attributes.isRegularFile() && (namesLiveFile || !file.equals(live))) {
                        long written = attributes.lastModifiedTime().toMillis();
                        pattern.read(file)
                                .ifPresent(words -> found.add(
                                        new Found(file, words.dates(), words.count(), words.exact(), written)));
                    }
                },
                FileVisitOption.FOLLOW_LINKS);
        return found;
    }

    @Override
    public String regex() {
        return pattern.regex();
    }

    @Override
    public Optional<Long> timeOf(Path archive) {
        return pattern.read(archive).flatMap(words -> FileNameTime.of(pattern.dates(), words.dates(), clock.millis()));
    }

    @Override
    public void delete(Path archive) throws IOException {
        Files.deleteIfExists(archive);
        // The pattern's own folders go with their last archive; one that is not empty stays.
        Path folder = archive.getParent();
        while (folder != null
                && !folder.equals(pattern.base())
                && folder.toFile().delete()) {
            folder = folder.getParent();
        }
    }
}
