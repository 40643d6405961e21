package io.plop.internal.appender.file;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The appenders that write to files, by type. */
public record FileAppenders(OpenFiles files, Clock clock, Status status) {
    /** Replaces names that are wrong, so that the other options can still be checked. */
    private static final FileNames STAND_INS = new FileNames("log", "", "file", ZoneOffset.UTC, null, Optional.empty());

    public Map<String, Function<Options, Appender>> types() {
        return Map.of(
                "file", options -> file(options, FileType.PLAIN),
                "rolling-file", options -> file(options, FileType.ROLLING),
                "daily-file", options -> file(options, FileType.DAILY));
    }

    private Appender file(Options options, FileType type) {
        Layout layout = RecordAppender.layout(options);
        Optional<FileNames> names = FileNames.read(options, type, clock, status);
        FileOptions file = FileOptions.read(options, names.orElse(STAND_INS), type, layout);
        FileDestination usual = new FileDestination(file, file.names().usual(), this);
        if (names.isPresent()) {
            OpenFiles.obstacle(usual.firstFile())
                    .ifPresent(why -> options.reject(names.get().option(), why));
        }
        boolean sifted = file.names().token().isPresent();
        return RecordAppender.from(
                options, layout, sifted ? new SiftingDestination(options, file, this) : usual, status);
    }
}
