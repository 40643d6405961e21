package io.plop.internal.appender;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.delivery.LocalSink;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Encodes an event outside every lock, and hands its destination whole records. */
public final class RecordAppender implements LocalSink {
    private final Layout layout;
    private final Charset charset;
    private final boolean transcodes;
    private final Destination destination;
    private final @Nullable LabelledDestination labelled;
    private final Status status;
    private volatile @Nullable RecordOutput output;

    public RecordAppender(Layout layout, Charset charset, Destination destination, Status status) {
        this.layout = layout;
        this.charset = charset;
        this.transcodes = !charset.equals(UTF_8);
        this.destination = destination;
        this.labelled = destination instanceof LabelledDestination own ? own : null;
        this.status = status;
        this.output = destination instanceof RecordOutput ready ? ready : null;
    }

    public static Layout layout(Options options) {
        return options.get("layout", Layout.class, SimpleLayout.DEFAULT);
    }

    /** Reads and checks the option {@code charset}. */
    public static Appender from(Options options, Layout layout, Destination destination, Status status) {
        Charset charset = options.get("charset", Charset.class, UTF_8);
        if (!charset.canEncode()) {
            options.reject("charset", "can only be read, not written");
        } else if ("aa".getBytes(charset).length != 2 * "a".getBytes(charset).length) {
            options.reject(
                    "charset", "would put a byte-order mark before every record; name the order, as in UTF-16LE");
        } else if (layout instanceof ByteLayout own && own.needsUtf8() && !charset.equals(UTF_8)) {
            options.reject("charset", "must be UTF-8 for this layout");
        }
        return new RecordAppender(layout, charset, destination, status);
    }

    @Override
    public void start() throws IOException {
        output = destination.open(new Destination.Frame(
                layout.header().getBytes(charset), layout.footer().getBytes(charset), "\n".getBytes(charset)));
    }

    @Override
    public void write(LogEvent event, int limit) throws IOException {
        Buffer record = text(event, limit);
        if (labelled == null) {
            write(record, event.millis());
        } else {
            labelled.write(labelled.labelOf(event), record.array(), record.length(), event.millis());
        }
    }

    @Override
    public void write(Buffer record, long millis) throws IOException {
        output().write(record.array(), record.length(), millis);
    }

    @Override
    public Buffer encode(LogEvent event, int limit) throws IOException {
        Buffer record = text(event, limit);
        if (labelled != null) {
            int end = record.length();
            record.append(labelled.labelOf(event));
            record.appendByte(record.length() - end);
        }
        return record;
    }

    private Buffer text(LogEvent event, int limit) throws IOException {
        Buffer record = SizeLimit.formatOrSimple(event, layout, limit, status);
        return transcodes ? new Buffer(0).append(transcode(record.toString())) : record;
    }

    /** JSON is escaped to ASCII, also where a pattern or a formatter of the application's has made it. */
    private byte[] transcode(String record) {
        boolean isJson = (layout instanceof ByteLayout own && own.isJson()) || record.startsWith("{\"");
        if (!isJson || charset.name().contains("UTF")) {
            return record.getBytes(charset);
        }
        StringBuilder ascii = new StringBuilder(record.length());
        for (int i = 0; i < record.length(); i++) {
            char c = record.charAt(i);
            if (c < 0x80) {
                ascii.append(c);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return ascii.toString().getBytes(charset);
    }

    @Override
    public String format() {
        return labelled == null ? TEXT : Batch.LABELLED_TEXT;
    }

    @Override
    public void deliver(Batch batch) throws IOException {
        output().write(batch);
    }

    @Override
    public String place() {
        return destination.paths().stream().findFirst().map(Path::toString).orElse("console");
    }

    @Override
    public void flush() {
        destination.flush();
    }

    @Override
    public void close() throws IOException {
        destination.close();
    }

    public Destination destination() {
        return destination;
    }

    public Charset charset() {
        return charset;
    }

    private RecordOutput output() {
        return Objects.requireNonNull(output, "not started");
    }
}
