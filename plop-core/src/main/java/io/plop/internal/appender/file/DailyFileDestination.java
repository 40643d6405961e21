package io.plop.internal.appender.file;

import io.plop.Options;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.support.file.FileAccess;
import io.plop.internal.support.file.WorkingFolder;
import io.plop.internal.support.status.ScheduledTask;
import io.plop.internal.support.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code daily-file} appender's destination: each {@code %s} or {@code %d} in the name is the event's date. */
final class DailyFileDestination implements Destination, RecordOutput {
    /** An event that is only this late belongs to a slower thread, and does not reopen the file before. */
    private static final long LATE_SECONDS = 60;

    private final OpenFiles files;
    private final Clock clock;
    private final String template;
    private final TimeFormat date;
    private final FileOptions options;
    private final ScheduledTask alarm;
    private final Status status;
    private boolean append;

    private Frame frame = Frame.NONE;
    private OpenFiles.@Nullable Hold hold;
    private String name = "";
    private FileAccess access = FileAccess.USUAL;
    private long checkedSecond;
    private boolean closed;

    DailyFileDestination(Options all, FileOptions options, OpenFiles files, Clock clock, Status status) {
        this.files = files;
        this.clock = clock;
        this.options = options;
        this.status = status;
        Path given = all.require("file", Path.class);
        this.template = given.toString();
        this.date = Dialect.readDateFormat(all, "date-pattern", "Ymd");
        this.append = options.append();
        this.alarm = new ScheduledTask("plop-roller", clock, this::closeIfOver);
        try {
            if (MdcToken.find(template).isPresent()) {
                all.reject("file", "can hold %X{...} only in the types file and rolling-file, which take %d{...} too");
            } else if (!template.isEmpty()) {
                OpenFiles.obstacle(pathOf(nameAt(clock.millis()))).ifPresent(obstacle -> all.reject("file", obstacle));
            }
        } catch (IllegalArgumentException wrong) {
            all.reject("file", String.valueOf(wrong.getMessage()));
        }
    }

    private String nameAt(long millis) {
        return FileNamePattern.fillDates(template, millis, date.zone()).replace("%s", date.format(millis));
    }

    private static Path pathOf(String name) {
        return WorkingFolder.resolve(Path.of(name));
    }

    @Override
    public synchronized RecordOutput open(Frame frame) throws IOException {
        this.frame = frame;
        closed = false;
        LogFile file = fileAt(clock.millis());
        if (!options.lazy()) {
            file.open(clock.millis());
        }
        // What a journal replays is not late, but of its own day.
        checkedSecond = Period.NEVER;
        return this;
    }

    @Override
    public void catchUp() {
        files.replayOrphansBeside(defaultJournal().orElseThrow());
        alarm.start((clock.millis() / 1000 + 2) * 1000);
    }

    /** Finishes the file of a day that is over, although no event has come since. */
    private synchronized long closeIfOver(long now) {
        try {
            if (!name.equals(nameAt(now))) {
                release();
            }
        } catch (IOException failure) {
            status.report("could not close " + name, failure);
        }
        return Long.MAX_VALUE;
    }

    @Override
    public synchronized void write(Batch batch) throws IOException {
        while (batch.hasNext()) {
            long second = Math.floorDiv(batch.millis(batch.next()), 1000);
            int end = batch.next() + 1;
            while (end < batch.size() && Math.floorDiv(batch.millis(end), 1000) <= second) {
                end++;
            }
            fileAt(batch.millis(batch.next())).write(batch, end);
        }
        if (closed) {
            release();
        }
    }

    @Override
    public synchronized void write(byte[] record, int length, long millis) throws IOException {
        try {
            fileAt(millis).write(record, length, millis);
        } finally {
            if (closed) {
                release();
            }
        }
    }

    private LogFile fileAt(long millis) throws IOException {
        long second = Math.floorDiv(millis, 1000);
        if (hold != null && second <= checkedSecond && second > checkedSecond - LATE_SECONDS) {
            return hold.file();
        }
        checkedSecond = second;
        String wanted = nameAt(millis);
        if (hold != null && wanted.equals(name)) {
            return hold.file();
        }
        release();
        name = wanted;
        OpenFiles.Hold next = files.acquire(pathOf(wanted), options.claim(frame, append, null, undated()));
        hold = next;
        next.file().succeed(access);
        // Only the first file is emptied: a clock that goes back must not wipe a day.
        append = true;
        return next.file();
    }

    private void release() throws IOException {
        OpenFiles.Hold leaving = hold;
        hold = null;
        if (leaving != null) {
            access = FileAccess.of(leaving.path());
            files.release(leaving);
        }
    }

    @Override
    public void close() throws IOException {
        alarm.stop();
        synchronized (this) {
            closed = true;
            release();
        }
    }

    @Override
    public List<Path> paths() {
        return List.of(pathOf(template));
    }

    @Override
    public List<String> regexes() {
        // Whatever the format, a date has a digit.
        String path = FileNamePattern.slashed(undated());
        int own = WorkingFolder.lengthIn(undated());
        return List.of(Pattern.quote(path.substring(0, own))
                + Pattern.quote(path.substring(own)).replace("%s", "\\E[^/]*\\d[^/]*\\Q"));
    }

    /** The path with {@code %s} for every date. */
    private Path undated() {
        return pathOf(FileNamePattern.replaceDates(template, "%s"));
    }

    @Override
    public Optional<Path> defaultJournal() {
        return Optional.of(FileOptions.companion(undated(), ".journal"));
    }

    @Override
    public void check() throws IOException {
        files.checkNotStuck(pathOf(nameAt(clock.millis())));
        if (!options.lazy()) {
            OpenFiles.tryOpening(pathOf(nameAt(clock.millis())), options.shared());
        }
    }

    @Override
    public Optional<String> journalObstacle() {
        return options.journalObstacle(pathOf(template));
    }
}
