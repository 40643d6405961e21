package io.plop.internal.appender;

import io.plop.Options;
import io.plop.internal.time.Dialect;
import io.plop.internal.time.TimeFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** The {@code daily-file} appender's destination: each {@code %s} in the name is the event's date. */
final class DailyFileDestination implements Destination {
    /** An event that is only this late belongs to a slower thread, and does not reopen the file before. */
    private static final long LATE_SECONDS = 60;

    private final OpenFiles files;
    private final Clock clock;
    private final String template;
    private final TimeFormat date;
    private final boolean lazy;
    private boolean append;

    private Frame frame = Frame.NONE;
    private OpenFiles.@Nullable Hold hold;
    private String name = "";
    private long checkedSecond;
    private boolean closed;

    DailyFileDestination(Options options, OpenFiles files, Clock clock) {
        this.files = files;
        this.clock = clock;
        this.template = options.require("file", Path.class).toString();
        this.date = Dialect.readDateFormat(options, "date-pattern", "Ymd");
        this.append = options.get("append", Boolean.class, true);
        this.lazy = options.get("lazy", Boolean.class, false);
        if (!template.isEmpty()) {
            OpenFiles.obstacle(pathOf(nameAt(clock.millis()))).ifPresent(obstacle -> options.reject("file", obstacle));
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
        if (!lazy) {
            file.open(clock.millis());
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
        OpenFiles.Hold next = files.acquire(pathOf(wanted), new LogFile.Claim(frame, append, null));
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
    public synchronized void close() throws IOException {
        closed = true;
        release();
    }

    @Override
    public void check() throws IOException {
        if (!lazy) {
            OpenFiles.tryOpening(pathOf(nameAt(clock.millis())));
        }
    }
}
