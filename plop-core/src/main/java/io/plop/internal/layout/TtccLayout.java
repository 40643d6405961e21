package io.plop.internal.layout;

import io.plop.Logger;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.text.Buffer;

/** log4php's time, thread, category and context: {@code 01/06/11 18:43:39,545 [5428] INFO Foo - message}. */
public final class TtccLayout extends TextLayout {
    private final TimeFormat date;
    private final boolean millis;
    private final boolean process;
    private final boolean logger;
    private final boolean context;

    public TtccLayout(Options options) {
        super(options);
        date = Dialect.readDateFormat(options, "date-format", "m/d/y H:i:s");
        millis = options.get("micro-seconds-printing", Boolean.class, true);
        process = options.get("thread-printing", Boolean.class, true);
        logger = options.get("category-prefixing", Boolean.class, true);
        context = options.get("context-printing", Boolean.class, true);
    }

    /** The name as log4php's layouts print it. */
    public static String loggerName(String name) {
        return name.equals(Logger.ROOT_LOGGER_NAME) ? "root" : name;
    }

    @Override
    protected void writeLine(LogEvent event, Buffer out) {
        date.write(event, out);
        if (millis) {
            out.append(',').appendDigits(Math.floorMod(event.millis(), 1000), 3);
        }
        if (process) {
            out.append(" [").appendNumber(ProcessInfo.PID).append(']');
        }
        out.append(' ').append(event.level().name());
        if (logger) {
            lineBreaks.write(loggerName(event.loggerName()), out.append(' '));
        }
        if (context) {
            for (String entry : event.ndcEntries()) {
                lineBreaks.write(entry, out.append(' '));
            }
        }
        event.writeMessage(lineBreaks, out.append(" - "));
        out.newline();
    }
}
