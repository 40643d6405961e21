package io.plop.internal.appender.file;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.support.status.Status;
import java.time.Clock;
import java.util.Map;
import java.util.function.Function;

/** The appenders that write to files, by type. */
public record FileAppenders(OpenFiles files, Clock clock, Status status) {

    public Map<String, Function<Options, Appender>> types() {
        return Map.of(
                "file", options -> file(options, false),
                "rolling-file", options -> file(options, true),
                "daily-file", this::dailyFile);
    }

    private Appender file(Options options, boolean rolls) {
        Layout layout = RecordAppender.layout(options);
        FileOptions file = FileOptions.read(options, layout);
        return RecordAppender.from(
                options, layout, FileDestinations.read(options, file, rolls, files, clock, status), status);
    }

    private Appender dailyFile(Options options) {
        Layout layout = RecordAppender.layout(options);
        return RecordAppender.from(
                options,
                layout,
                new DailyFileDestination(options, FileOptions.read(options, layout), files, clock, status),
                status);
    }
}
