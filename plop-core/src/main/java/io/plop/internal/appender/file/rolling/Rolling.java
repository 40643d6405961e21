package io.plop.internal.appender.file.rolling;

import io.plop.Options;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.support.status.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options of a {@code rolling-file} appender, and the decisions that follow from them. */
public final class Rolling {
    private static final long DEFAULT_SIZE = 10L * 1024 * 1024;
    private static final int DEFAULT_BACKUPS = 7;
    private static final Duration CLOSE_DEADLINE = Duration.ofSeconds(10);

    private final Schedule schedule;
    private final long maxSize;
    private final boolean prunesOnStart;
    private final Archiver archiver;
    private final @Nullable Path archive;
    private final long pruneEvery;
    private long prunedAt;

    /** {@code lockFile} is for a file that several processes share. */
    public Rolling(Options options, Path file, @Nullable Path lockFile, Clock clock, Status status) {
        ZoneId zone = Dialect.readZone(options);
        Optional<String> every = options.find("roll-every", String.class).filter(text -> !text.isBlank());
        Optional<Schedule> stated =
                every.flatMap(text -> checked(options, "roll-every", () -> Schedule.parse(text, zone)));
        Optional<String> template = options.find("archive", String.class)
                .filter(text -> !text.isBlank())
                .map(text -> new File(text.strip()).getAbsolutePath())
                .or(() ->
                        stated.flatMap(valid -> every).map(text -> file + ".%d{" + Schedule.suffixFormat(text) + "}"));
        Optional<TemplateNames> dated =
                template.flatMap(text -> checked(options, "archive", () -> new TemplateNames(text, file, zone)));
        schedule =
                stated.or(() -> dated.flatMap(TemplateNames::impliedSchedule)).orElse(Schedule.NEVER);
        maxSize = options.size("max-file-size", schedule == Schedule.NEVER ? DEFAULT_SIZE : Long.MAX_VALUE);
        prunesOnStart = options.get("prune-on-start", Boolean.class, true);

        ArchiveNames names = dated.isPresent() ? dated.get() : new NumberedNames(file);
        Retention retention =
                retention(options, template.filter(text -> text.contains("%d")).isEmpty());

        // Only to tell whether two appenders have the same one, so what a path cannot hold is replaced.
        archive = dated.flatMap(valid -> template)
                .map(text ->
                        Path.of(text.replaceAll("[*?\"<>|\\x00]|(?<=..):", "_")).normalize())
                .orElse(null);
        pruneEvery = retention.interval();
        prunedAt = clock.millis();
        archiver = new Archiver(
                file, names, compression(options, template.orElse("")), retention, schedule, lockFile, clock, status);
    }

    private static <T> Optional<T> checked(Options options, String name, Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (IllegalArgumentException wrong) {
            options.reject(name, String.valueOf(wrong.getMessage()));
            return Optional.empty();
        }
    }

    private static Compression compression(Options options, String template) {
        Compression named = Compression.of(template);
        boolean wanted = options.get("compress", Boolean.class, named != Compression.NONE);
        if (!wanted && named != Compression.NONE) {
            options.reject("compress", "contradicts the archive's name, which ends in " + named.suffix());
        }
        return wanted && named == Compression.NONE ? Compression.GZIP : named;
    }

    private Retention retention(Options options, boolean numbered) {
        Optional<Duration> maxAge = options.find("max-age", Duration.class);
        if (maxAge.isPresent() && maxAge.get().compareTo(Duration.ZERO) <= 0) {
            options.reject("max-age", "must be more than nothing");
        }
        long cap = options.size("total-size-cap", Long.MAX_VALUE);
        int history = positive(options, "max-history", Retention.UNLIMITED);
        if (history != Retention.UNLIMITED && schedule == Schedule.NEVER) {
            options.reject(
                    "max-history",
                    "counts periods, so it needs roll-every or a date in archive; max-backups counts files");
        }
        boolean otherwiseUnbounded = numbered && maxAge.isEmpty() && cap == Long.MAX_VALUE;
        int backups = positive(options, "max-backups", otherwiseUnbounded ? DEFAULT_BACKUPS : Retention.UNLIMITED);
        return new Retention(backups, maxAge.orElse(null), history, cap);
    }

    private static int positive(Options options, String name, int fallback) {
        int value = options.get(name, Integer.class, fallback);
        if (value < 1) {
            options.reject(name, "must be at least 1");
        }
        return value;
    }

    /** Finishes what an earlier run left undone. */
    public void start() throws IOException {
        if (archiver.hasLeftovers() || (prunesOnStart && archiver.hasFolder())) {
            archiver.request();
        }
    }

    /** The template for the archives' paths, if there is one. */
    public Optional<Path> archive() {
        return Optional.ofNullable(archive);
    }

    /** Whether there is work to do when time passes without an event. */
    public boolean followsTheClock() {
        return schedule != Schedule.NEVER || pruneEvery > 0;
    }

    public long nextPruning(long now) {
        return pruneEvery > 0 ? Math.min(now, prunedAt) + pruneEvery : Long.MAX_VALUE;
    }

    /** Lets archives expire without a roll, and returns when to ask again. */
    public long pruneIfDue(long now) {
        if (pruneEvery > 0 && Math.abs(now - prunedAt) >= pruneEvery) {
            prunedAt = now;
            archiver.request();
        }
        return nextPruning(now);
    }

    public long periodStart(long millis) {
        return schedule.around(millis).start();
    }

    public boolean isTooLarge(long size) {
        return size > maxSize;
    }

    /** When the period that holds {@code millis} ends. */
    public long periodEnd(long millis) {
        return schedule.around(millis).end();
    }

    /** Archives the closed live file, whose period ends at {@code periodEnd}. {@code now} dates one that has none. */
    public void roll(long periodEnd, long now) throws IOException {
        archiver.take(
                schedule == Schedule.NEVER
                        ? now
                        : schedule.around(periodEnd - 1).start());
    }

    /** Waits a while for compression. What is not done by then is finished at the next start. */
    public void close() {
        archiver.await(CLOSE_DEADLINE);
    }
}
