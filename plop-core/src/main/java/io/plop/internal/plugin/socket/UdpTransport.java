package io.plop.internal.plugin.socket;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.List;

/** UDP, one datagram for each record. The socket is connected, so that the system tells when no one listens. */
final class UdpTransport implements Transport {
    /** What IPv4 allows, less the longest framing. */
    static final int MOST_BYTES = 65_507 - 8;

    /** A receiver's buffer is small, so it gets a millisecond after each run of this many bytes. */
    private static final int BURST_BYTES = 32 * 1024;

    /** About what a datagram takes in that buffer besides its content. */
    private static final int OVERHEAD_BYTES = 700;

    private final DatagramSocket socket = new DatagramSocket();

    UdpTransport(String host, int port) throws IOException {
        try {
            socket.connect(new InetSocketAddress(InetAddress.getByName(host), port));
        } catch (IOException | RuntimeException failure) {
            socket.close();
            throw failure;
        }
    }

    @Override
    public void write(List<byte[]> records) throws IOException {
        int burst = 0;
        for (byte[] record : records) {
            socket.send(new DatagramPacket(record, record.length));
            burst += record.length + OVERHEAD_BYTES;
            if (burst >= BURST_BYTES) {
                listen(1);
                burst = 0;
            }
        }
    }

    @Override
    public void listen(int millis) throws IOException {
        socket.setSoTimeout(millis);
        try {
            socket.receive(new DatagramPacket(new byte[1], 1));
        } catch (SocketTimeoutException silence) {
            // The best news there is.
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
