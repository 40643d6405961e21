package io.plop.internal.appender.file;

import io.plop.Options;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.spi.settings.Values;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.FileNameWord;
import io.plop.internal.support.file.WorkingFolder;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The options {@code file} and {@code archive}, checked. Each is empty if it is not set. A {@code file} with a date has
 * become the {@code archive}, which then names the live file too.
 *
 * @param option the one that names the live file
 * @param datePattern the format of {@code %s} in a {@code daily-file}, and else null
 */
record FileNames(
        String file,
        String archive,
        String option,
        ZoneId zone,
        @Nullable TimeFormat datePattern,
        Optional<MdcToken> token) {

    /** Empty if they are missing or wrong, which has been reported. */
    static Optional<FileNames> read(Options options, FileType type, Clock clock, Status status) {
        TimeFormat datePattern = type == FileType.DAILY ? Dialect.readDateFormat(options, "date-pattern", "Ymd") : null;
        String file = text(options, "file");
        file = datePattern == null ? file : file.replace("%s", FileNamePattern.DATE_PATTERN_WORD);
        String archive = type == FileType.ROLLING ? text(options, "archive") : "";
        boolean dated = FileNameWord.hasDate(file);
        ZoneId zone = datePattern != null
                ? datePattern.zone()
                : type == FileType.ROLLING || dated ? Dialect.readZone(options) : ZoneId.systemDefault();
        if (file.isEmpty() && archive.isEmpty()) {
            options.require("file", Path.class);
            return Optional.empty();
        }
        boolean validFile = isValid(options, "file", file, dated, zone, datePattern);
        if (!(archive.isEmpty() || isValid(options, "archive", archive, true, zone, null)) || !validFile) {
            return Optional.empty();
        }
        Optional<MdcToken> token = MdcToken.find(file.isEmpty() ? archive : file);
        if (!archive.isEmpty() && !token.equals(MdcToken.find(archive))) {
            options.reject("archive", "must hold the same %X{...} as file, so that each value has archives of its own");
            return Optional.empty();
        }
        if (dated && archive.isEmpty()) {
            return Optional.of(new FileNames("", file, "file", zone, datePattern, token));
        }
        if (dated) {
            status.report("the date in " + file + " is filled in once, at start-up, since archive is set too;"
                    + " for a live file that follows the date, set only one of file and archive");
            file = FileNamePattern.fillDates(file, clock.millis(), zone);
        }
        return Optional.of(new FileNames(file, archive, file.isEmpty() ? "archive" : "file", zone, datePattern, token));
    }

    private static String text(Options options, String name) {
        return WorkingFolder.relative(options.get(name, String.class, "").strip());
    }

    private static boolean isValid(
            Options options,
            String option,
            String text,
            boolean isPattern,
            ZoneId zone,
            @Nullable TimeFormat datePattern) {
        try {
            String usual = MdcToken.find(text)
                    .map(token -> MdcToken.fill(text, token.fallback()))
                    .orElse(text);
            if (isPattern) {
                FileNamePattern unused = new FileNamePattern(Path.of(""), usual, zone, datePattern);
            } else {
                Path unused = WorkingFolder.resolve(Values.convert(usual, Path.class));
            }
            return true;
        } catch (IllegalArgumentException wrong) {
            options.reject(option, String.valueOf(wrong.getMessage()));
            return false;
        }
    }

    /** The names for one value of the MDC key. */
    FileNames of(String value) {
        return new FileNames(
                MdcToken.fill(file, value), MdcToken.fill(archive, value), option, zone, datePattern, Optional.empty());
    }

    /** The names for events without the key. */
    FileNames usual() {
        return token.map(named -> of(named.fallback())).orElse(this);
    }

    Optional<Path> path() {
        return file.isEmpty() ? Optional.empty() : Optional.of(WorkingFolder.resolve(Path.of(file)));
    }

    Optional<FileNamePattern> pattern() {
        return archive.isEmpty()
                ? Optional.empty()
                : Optional.of(new FileNamePattern(Path.of(""), archive, zone, datePattern));
    }
}
