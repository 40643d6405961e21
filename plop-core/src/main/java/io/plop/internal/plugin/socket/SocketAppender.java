package io.plop.internal.plugin.socket;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.remote.Tls;
import io.plop.internal.spi.remote.UnexplainedFailure;
import io.plop.internal.spi.text.Spelling;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends framed records over a lasting connection. It is the {@code socket} type, and carries {@code syslog} too. */
final class SocketAppender extends RemoteAppender {
    /** A receiver that drops the connection this soon after a batch may not have read it, so the batch is sent again. */
    private static final long DOUBT_NANOS = 200_000_000;

    /** How far it writes ahead of the records in hand, which bounds what a lost connection repeats. */
    private static final int MOST_BYTES_AHEAD = 2 << 20;

    private static final int LARGE_BYTES = 8192;

    /** With a number from 0, the parts of a record that have the syslog messages of its stack trace. */
    private static final String TRACE = "trace.";

    private final Address address;
    private final List<Address> failover = new ArrayList<>();
    private final @Nullable Tls tls;
    private final Framing framing;
    private final Layout layout;
    private final @Nullable Syslog syslog;
    private final int recordLimit;
    private final long statedLimit;
    private boolean hungUp;

    /** When each record that is still in the queue was written to this connection, by its position. */
    private final Map<Long, Long> writtenAt = new HashMap<>();

    /** The position of the last record that was written. */
    private long writtenUntil;

    /** Up to this position, records are being sent again. None is written ahead, so that one at fault can be found. */
    private long resendUntil;

    private volatile @Nullable Transport transport;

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

    SocketAppender(
            String type,
            RemoteOptions setup,
            Address address,
            Framing framing,
            Layout layout,
            @Nullable Syslog syslog,
            int recordLimit) {
        super(type, setup);
        this.address = address;
        this.framing = framing;
        this.statedLimit = setup.options().size("max-event-size", Integer.MAX_VALUE);
        this.layout = framing.fit(layout);
        this.syslog = syslog;
        this.recordLimit = Math.min(recordLimit, transportLimit());
        if (framing == Framing.CHUNKED && (address.protocol() != Protocol.UDP || syslog != null)) {
            setup.options().reject("framing", "is for GELF over udp");
        }
        this.tls = address.protocol() == Protocol.TLS ? new Tls(setup, "") : null;
        if (tls == null) {
            Tls.rejectOptions(setup.options(), "protocol: tls");
        }
    }

    static Appender from(Options options) {
        RemoteOptions setup = RemoteOptions.of(options);
        Protocol protocol = options.get("protocol", Protocol.class, Protocol.TCP);
        Address address = Address.checked(
                setup, protocol, options.require("host", String.class), options.require("port", Integer.class));
        Framing framing = options.get("framing", Framing.class, usualFraming(setup, protocol));
        SocketAppender appender =
                new SocketAppender("socket", setup, address, framing, setup.layout(), null, Integer.MAX_VALUE);
        for (String other : options.list("failover", String.class)) {
            int colon = other.lastIndexOf(':');
            if (protocol == Protocol.UDP) {
                options.reject("failover", "needs tcp or tls, as udp cannot tell whether a receiver is there");
            } else if (other.matches(".+:\\d{1,5}")) {
                appender.failover.add(Address.checked(
                        setup, protocol, other.substring(0, colon), Integer.parseInt(other.substring(colon + 1))));
            } else {
                options.reject("failover", "takes a host and a port, as in logs2.example.com:5170");
            }
        }
        return appender;
    }

    /** GELF has a framing of its own for each protocol. */
    private static Framing usualFraming(RemoteOptions setup, Protocol protocol) {
        if (setup.options().typeOf("layout").equals("gelf")) {
            return protocol == Protocol.UDP ? Framing.CHUNKED : Framing.NUL;
        }
        return protocol == Protocol.UDP ? Framing.NONE : Framing.NEWLINE;
    }

    private int transportLimit() {
        if (framing == Framing.CHUNKED) {
            return Framing.MOST_CHUNKED_BYTES;
        }
        return address.protocol() == Protocol.UDP ? UdpTransport.MOST_BYTES : Integer.MAX_VALUE;
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, render(event, layout, Math.min(limit, recordLimit)));
        List<Layout> trace = syslog == null ? List.of() : syslog.traceMessages(event);
        for (int i = 0; i < trace.size(); i++) {
            parts.put(TRACE + i, render(event, framing.fit(trace.get(i)), Math.min(limit, recordLimit)));
        }
    }

    @Override
    public void send(List<PendingRecord> pending, RemoteBatch batch) throws IOException, UnexplainedFailure {
        List<PendingRecord> records = new ArrayList<>();
        for (PendingRecord each : pending) {
            if (canCarry(each)) {
                records.add(each);
            } else {
                // It was queued under another protocol or limit.
                each.reject(new IOException("a record of " + length(each) + " bytes is too large for this receiver"));
            }
        }
        try {
            if (!records.isEmpty()) {
                transmit(records, batch);
            }
        } catch (IOException failure) {
            hungUp = transport != null;
            close();
            int largest =
                    records.stream().mapToInt(SocketAppender::length).max().orElse(0);
            // A receiver says no more of a record that is too long for it than of its own shutdown.
            if (hungUp
                    && largest > LARGE_BYTES
                    && address.protocol() != Protocol.UDP
                    && !(failure instanceof SocketTimeoutException)) {
                throw new UnexplainedFailure(
                        "cannot send to " + address + " (if it cannot take a record of " + largest
                                + " bytes, lower max-event-size)",
                        failure);
            }
            throw new IOException("cannot send to " + address, failure);
        }
        hungUp = false;
        for (PendingRecord record : records) {
            writtenAt.remove(record.position());
            record.accept();
        }
    }

    private static int length(PendingRecord record) {
        return record.parts().bytes(RemoteRecord.TEXT).length;
    }

    private boolean canCarry(PendingRecord record) {
        long most = hungUp ? Math.min(statedLimit, transportLimit()) : transportLimit();
        return record.length() <= most || length(record) <= most;
    }

    /** While it listens for a hang-up, it writes the records that follow, so that their wait runs at the same time. */
    private void transmit(List<PendingRecord> records, RemoteBatch batch) throws IOException {
        long last = records.get(records.size() - 1).position();
        Transport open = writtenAt.containsKey(last) ? transport : stillOpen();
        boolean fresh = open == null;
        if (open == null) {
            resendUntil = Math.max(resendUntil, writtenUntil);
            writtenUntil = 0;
            writtenAt.clear();
            open = address.protocol() == Protocol.UDP
                    ? new UdpTransport(address.host(), address.port())
                    : connect(address, 0);
            transport = open;
        }
        write(
                records.stream()
                        .filter(record -> !writtenAt.containsKey(record.position()))
                        .toList(),
                open);
        long start = Objects.requireNonNull(writtenAt.get(last));
        int millis = 1;
        boolean lastLook;
        do {
            millis = writeAhead(last, batch, open) ? 1 : Math.min(10, millis + 1);
            if (!fresh && batch.isFillingUp()) {
                return;
            }
            // The clock is read first, so that a pause of this thread hides no hang-up.
            lastLook = System.nanoTime() - start >= DOUBT_NANOS;
            open.listen(lastLook ? 1 : millis);
        } while (!lastLook);
    }

    /** Returns whether there was anything to write after the record at that position. */
    private boolean writeAhead(long position, RemoteBatch batch, Transport open) throws IOException {
        long before = writtenUntil;
        while (position > resendUntil && writtenUntil - position < MOST_BYTES_AHEAD) {
            List<PendingRecord> later = batch.readAhead(writtenUntil).stream()
                    .takeWhile(this::canCarry)
                    .toList();
            if (later.isEmpty()) {
                break;
            }
            write(later, open);
        }
        return writtenUntil > before;
    }

    private void write(List<PendingRecord> records, Transport open) throws IOException {
        List<byte[]> frames = new ArrayList<>();
        for (PendingRecord record : records) {
            frames.addAll(framing.frame(record.parts().bytes(RemoteRecord.TEXT)));
            for (int i = 0; record.parts().has(TRACE + i); i++) {
                frames.addAll(framing.frame(record.parts().bytes(TRACE + i)));
            }
            writtenUntil = Math.max(writtenUntil, record.position());
        }
        if (!frames.isEmpty()) {
            open.write(frames);
        }
        Long now = System.nanoTime();
        records.forEach(record -> writtenAt.put(record.position(), now));
    }

    /** Each new connection tries the first address again. */
    private Transport connect(Address to, int next) throws IOException {
        try {
            return new TcpTransport(to.host(), to.port(), tls, (int) timeout.toMillis());
        } catch (IOException failure) {
            if (next == failover.size()) {
                throw failure;
            }
            status.report("cannot connect to " + to + ", and tries " + failover.get(next), failure);
            return connect(failover.get(next), next + 1);
        }
    }

    /** A receiver may close a connection that has been idle, which is no failure. */
    private @Nullable Transport stillOpen() {
        Transport open = transport;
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
        Transport closing = transport;
        transport = null;
        if (closing != null) {
            closing.close();
        }
    }
}
