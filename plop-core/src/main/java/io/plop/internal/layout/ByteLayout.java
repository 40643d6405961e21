package io.plop.internal.layout;

import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A layout that writes bytes, and makes a string only for an appender that asks for one. */
public abstract class ByteLayout implements Layout {

    protected abstract void encode(LogEvent event, Buffer out);

    /** Whether the format is wrong in any other character set. */
    public boolean needsUtf8() {
        return false;
    }

    /** Whether its records are JSON, in which any character can be written in ASCII. */
    public boolean isJson() {
        return false;
    }

    /** The form of this layout that a console uses, which may have colours that do not belong in a file. */
    public Layout forConsole() {
        return this;
    }

    /** Lets any layout write, for one that wraps it. */
    protected static void formatInto(Layout inner, LogEvent event, Buffer out) {
        try {
            inner.format(event, out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public final void format(Event event, Appendable out) throws IOException {
        if (out instanceof Buffer buffer) {
            encode(LogEvent.of(event), buffer);
        } else {
            Buffer buffer = new Buffer();
            encode(LogEvent.of(event), buffer);
            out.append(buffer.toString());
        }
    }
}
