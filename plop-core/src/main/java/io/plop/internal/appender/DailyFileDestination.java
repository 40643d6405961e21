package io.plop.internal.appender;

import io.plop.Options;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.support.status.ScheduledTask;
import io.plop.internal.support.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code daily-file} appender's destination: each {@code %s} in the name is the event's date. */
final class DailyFileDestination implements Destination {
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
    private long checkedSecond;
    private boolean closed;

    DailyFileDestination(Options all, FileOptions options, OpenFiles files, Clock clock, Status status) {
        this.files = files;
        this.clock = clock;
        this.options = options;
        this.status = status;
        this.template = options.path().toString();
        this.date = Dialect.readDateFormat(all, "date-pattern", "Ymd");
        this.append = options.append();
        this.alarm = new ScheduledTask("plop-roller", clock, this::closeIfOver);
        if (!options.lacksPath()) {
            OpenFiles.obstacle(pathOf(nameAt(clock.millis()))).ifPresent(obstacle -> all.reject("file", obstacle));
        }
    }

    private String nameAt(long millis) {
        return template.replace("%s", date.format(millis));
    }

    private static Path pathOf(String name) {
        return Path.of(name).toAbsolutePath().normalize();
    }

    @Override
    public synchronized void open(Frame frame) throws IOException {
        this.frame = frame;
        closed = false;
        LogFile file = fileAt(clock.millis());
        if (!options.lazy()) {
            file.open(clock.millis());
        }
    }

    @Override
    public void catchUp() {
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
        OpenFiles.Hold next = files.acquire(pathOf(wanted), new LogFile.Claim(frame, append, null, options));
        hold = next;
        // Only the first file is emptied: a clock that goes back must not wipe a day.
        append = true;
        return next.file();
    }

    private void release() throws IOException {
        OpenFiles.Hold leaving = hold;
        hold = null;
        if (leaving != null) {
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
        return List.of(options.path());
    }

    @Override
    public Optional<Path> defaultJournal() {
        return Optional.of(options.companion(".journal"));
    }

    @Override
    public void check() throws IOException {
        files.checkNotStuck(pathOf(nameAt(clock.millis())));
        if (!options.lazy()) {
            OpenFiles.tryOpening(pathOf(nameAt(clock.millis())), options.shared());
        }
    }
}
