package io.plop.internal.appender.file;

import io.plop.Options;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.appender.file.rolling.RollingOptions;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.file.SpecialFiles;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the destination of a file appender, or one for each value of its MDC key. */
record FileDestinations(
        FileNames names,
        FileOptions options,
        @Nullable RollingOptions rolling,
        OpenFiles files,
        Clock clock,
        Status status) {

    /** Replaces names that are wrong, so that the other options can still be checked. */
    private static final FileNames STAND_INS = new FileNames("log", "", "file", ZoneOffset.UTC, null, Optional.empty());

    static Destination read(
            Options all, FileOptions options, FileType type, OpenFiles files, Clock clock, Status status) {
        Optional<FileNames> given = FileNames.read(all, type, clock, status);
        FileNames names = given.orElse(STAND_INS);
        FileNames usual = names.usual();
        RollingOptions rolling = type == FileType.ROLLING
                ? new RollingOptions(
                        all, names.zone(), usual.pattern(), !names.file().isEmpty())
                : usual.pattern()
                        .map(dated -> new RollingOptions(names.zone(), dated))
                        .orElse(null);
        FileDestinations maker = new FileDestinations(names, options, rolling, files, clock, status);
        FileDestination destination = maker.make(usual, options);
        if (given.isPresent()) {
            OpenFiles.obstacle(destination.firstFile()).ifPresent(obstacle -> all.reject(names.option(), obstacle));
        }
        return names.token().isEmpty() ? destination : new SiftingDestination(all, maker);
    }

    /** The destination for one value. It makes no file before its first event. */
    FileDestination of(String value) {
        return make(
                names.of(value),
                new FileOptions(options.append(), true, options.shared(), options.fsync(), options.appender()));
    }

    private FileDestination make(FileNames filled, FileOptions own) {
        Optional<Path> file = filled.path();
        Optional<FileNamePattern> pattern = filled.pattern();
        Path name = file.orElseGet(() -> pattern.orElseThrow().standIn(names.datePattern() == null ? "DATE" : "%s"));
        ProcessLock.Name lock = own.lock(name, ".archive.lock");
        return new FileDestination(
                file.orElseGet(() -> pattern.orElseThrow().asPath()),
                name,
                own,
                rolling == null || file.filter(SpecialFiles::isStream).isPresent()
                        ? null
                        : new Rolling(rolling, file.orElse(null), pattern.orElse(null), lock, clock, status),
                files,
                clock,
                status);
    }
}
