package io.plop.internal.spi.tap;

import io.plop.internal.appender.RecordAppender;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.pipeline.ConfiguredAppender;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One log of a running file appender. An appender that sifts has one for each value.
 *
 * @param name tells it from all others, and no roll changes it
 * @param files the live file and the archives, newest first
 */
public record AppenderLog(String appender, Path name, Charset charset, List<Path> files) {

    /** All of them, as they are on the disk now. */
    public static List<AppenderLog> all() throws IOException {
        List<AppenderLog> logs = new ArrayList<>();
        for (ConfiguredAppender configured : Bootstrap.engine().pipeline().usedAppenders()) {
            if (configured.appender() instanceof RecordAppender records) {
                records.destination()
                        .logs()
                        .forEach((name, files) ->
                                logs.add(new AppenderLog(configured.name(), name, records.charset(), files)));
            }
        }
        return logs;
    }

    /** A record as it may be shown. It may have been written by another library, or before a rule was added. */
    public static String masked(String record) {
        return Bootstrap.engine().pipeline().renderers().masker().text(record);
    }
}
