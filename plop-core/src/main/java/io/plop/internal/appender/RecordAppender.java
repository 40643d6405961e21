package io.plop.internal.appender;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Layout;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.status.Status;
import io.plop.internal.text.Buffer;
import java.io.IOException;
import java.nio.charset.Charset;

/** Encodes an event outside every lock, and hands its destination the whole record in one write. */
public final class RecordAppender implements InlineAppender {
    private final Layout layout;
    private final Charset charset;
    private final boolean transcodes;
    private final Destination destination;
    private final Status status;

    public RecordAppender(Layout layout, Charset charset, Destination destination, Status status) {
        this.layout = layout;
        this.charset = charset;
        this.transcodes = !charset.equals(UTF_8);
        this.destination = destination;
        this.status = status;
    }

    @Override
    public void start() throws IOException {
        destination.open(new Destination.Frame(
                layout.header().getBytes(charset), layout.footer().getBytes(charset)));
    }

    @Override
    public void write(LogEvent event) throws IOException {
        Buffer record = event.emptyRecord();
        try {
            layout.format(event, record);
        } catch (Throwable failure) {
            status.report("layout " + layout.getClass().getName() + " failed, so the simple one was used", failure);
            SimpleLayout.DEFAULT.format(event, event.emptyRecord());
        }
        if (transcodes) {
            byte[] bytes = record.toString().getBytes(charset);
            destination.write(bytes, bytes.length, event.millis());
        } else {
            destination.write(record.array(), record.length(), event.millis());
        }
    }

    @Override
    public void close() throws IOException {
        destination.close();
    }

    public Destination destination() {
        return destination;
    }
}
