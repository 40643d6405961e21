package io.plop.internal.appender.file;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.Map;
import java.util.function.Function;

/** The appenders that write to files, by type. */
public record FileAppenders(OpenFiles files, Clock clock, Status status) {

    public Map<String, Function<Options, Appender>> types() {
        return Map.of(
                "file", options -> file(options, FileType.PLAIN),
                "rolling-file", options -> file(options, FileType.ROLLING),
                "daily-file", options -> file(options, FileType.DAILY));
    }

    private Appender file(Options options, FileType type) {
        Layout layout = RecordAppender.layout(options);
        FileOptions file = FileOptions.read(options, layout);
        return RecordAppender.from(
                options, layout, FileDestinations.read(options, file, type, files, clock, status), status);
    }
}
