package io.plop.internal.appender;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Layout;
import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;

/** Encodes an event outside every lock, and hands its destination whole records. */
public final class RecordAppender implements InlineAppender, Sink {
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
                layout.header().getBytes(charset), layout.footer().getBytes(charset), "\n".getBytes(charset)));
    }

    @Override
    public void write(LogEvent event) throws IOException {
        write(event, event.renderers().limits().record());
    }

    public void write(LogEvent event, int limit) throws IOException {
        Buffer record = encode(event, limit);
        destination.write(record.array(), record.length(), event.millis());
    }

    @Override
    public Buffer encode(LogEvent event, int limit) throws IOException {
        Buffer record = SizeLimit.formatOrSimple(event, layout, limit, status);
        return transcodes ? new Buffer(0).append(record.toString().getBytes(charset)) : record;
    }

    @Override
    public String format() {
        return TEXT;
    }

    @Override
    public void deliver(Batch batch) throws IOException {
        destination.write(batch);
    }

    @Override
    public Optional<String> localPlace() {
        return Optional.of(
                destination.paths().stream().findFirst().map(Path::toString).orElse("console"));
    }

    @Override
    public void close() throws IOException {
        destination.close();
    }

    public Destination destination() {
        return destination;
    }
}
