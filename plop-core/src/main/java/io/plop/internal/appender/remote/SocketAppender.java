package io.plop.internal.appender.remote;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.text.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends framed records over a lasting connection. It is the {@code socket} type, and carries {@code syslog} too. */
public final class SocketAppender extends RemoteAppender {
    /** A receiver that drops the connection this soon after a batch may not have read it, so the batch is sent again. */
    private static final long DOUBT_NANOS = 200_000_000;

    private static final int LARGE_BYTES = 8192;

    private final Address address;
    private final @Nullable Tls tls;
    private final Framing framing;
    private final Layout layout;
    private final int recordLimit;
    private final long statedLimit;
    private boolean hungUp;
    private volatile @Nullable Transport wire;

    record Address(Protocol protocol, String host, int port) {
        static Address checked(RemoteOptions setup, Protocol protocol, String host, int port) {
            String bare = host.strip().replaceFirst("^\\[(.*)]$", "$1");
            if (bare.contains("/") || bare.matches("[^:]*:\\d*|.*\\s.*")) {
                setup.options()
                        .reject(
                                "host",
                                "must be a name or an address alone; protocol and port are options of their own");
            }
            if (port < 1 || port > 65_535) {
                setup.options().reject("port", "must be from 1 to 65535");
            }
            return new Address(protocol, bare, port);
        }

        @Override
        public String toString() {
            return Spelling.dashed(protocol) + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }

    SocketAppender(String type, RemoteOptions setup, Address address, Framing framing, Layout layout, int recordLimit) {
        super(type, setup);
        this.address = address;
        this.framing = framing;
        this.statedLimit = setup.options().size("max-event-size", Integer.MAX_VALUE);
        this.layout = framing.fit(layout);
        this.recordLimit =
                address.protocol() == Protocol.UDP ? Math.min(recordLimit, UdpTransport.MOST_BYTES) : recordLimit;
        this.tls = address.protocol() == Protocol.TLS ? new Tls(setup, "") : null;
        if (tls == null) {
            Tls.rejectOptions(setup.options(), "protocol: tls");
        }
    }

    public static Appender from(Options options) {
        RemoteOptions setup = RemoteOptions.of(options);
        Protocol protocol = options.get("protocol", Protocol.class, Protocol.TCP);
        Address address = Address.checked(
                setup, protocol, options.require("host", String.class), options.require("port", Integer.class));
        Framing framing =
                options.get("framing", Framing.class, protocol == Protocol.UDP ? Framing.NONE : Framing.NEWLINE);
        return new SocketAppender("socket", setup, address, framing, setup.layout(), Integer.MAX_VALUE);
    }

    @Override
    protected void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, render(event, layout, Math.min(limit, recordLimit)));
    }

    @Override
    protected void send(Batch batch) throws IOException {
        List<byte[]> records = new ArrayList<>();
        for (int i = batch.next(); i < batch.size(); i++) {
            byte[] text = RemoteRecord.read(batch, i).bytes(RemoteRecord.TEXT);
            if (canCarry(text.length)) {
                records.add(framing.frame(text));
            } else if (records.isEmpty()) {
                // It was queued under another protocol or limit.
                batch.skip(new IOException("a record of " + text.length + " bytes is too large for this receiver"));
            } else {
                break;
            }
        }
        try {
            transmit(records, batch);
        } catch (IOException failure) {
            hungUp = wire != null;
            close();
            int largest =
                    records.stream().mapToInt(record -> record.length).max().orElse(0);
            throw new IOException(
                    "cannot send to " + address
                            + (hungUp && largest > LARGE_BYTES
                                    ? " (if it cannot take a record of " + largest + " bytes, lower max-event-size)"
                                    : ""),
                    failure);
        }
        hungUp = false;
        batch.done(batch.next() + records.size());
    }

    private boolean canCarry(int length) {
        return (address.protocol() != Protocol.UDP || length <= UdpTransport.MOST_BYTES)
                && !(hungUp && length > statedLimit);
    }

    private void transmit(List<byte[]> records, Batch batch) throws IOException {
        Transport open = stillOpen();
        boolean fresh = open == null;
        if (open == null) {
            open = address.protocol() == Protocol.UDP
                    ? new UdpTransport(address.host(), address.port())
                    : new TcpTransport(address.host(), address.port(), tls, (int) timeout.toMillis());
            wire = open;
        }
        open.write(records);
        long start = System.nanoTime();
        while (System.nanoTime() - start < DOUBT_NANOS && (fresh || !batch.isPressed())) {
            open.listen(10);
        }
    }

    /** A receiver may close a connection that has been idle, which is no failure. */
    private @Nullable Transport stillOpen() {
        Transport open = wire;
        try {
            if (open != null) {
                open.listen(1);
            }
            return open;
        } catch (IOException gone) {
            close();
            return null;
        }
    }

    @Override
    public void close() {
        Transport closing = wire;
        wire = null;
        if (closing != null) {
            closing.close();
        }
    }
}
