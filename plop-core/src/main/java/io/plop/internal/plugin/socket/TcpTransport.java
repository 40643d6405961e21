package io.plop.internal.plugin.socket;

import io.plop.internal.spi.remote.Tls;
import io.plop.internal.spi.status.Background;
import io.plop.internal.spi.text.Buffer;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A TCP connection, plain or encrypted. */
final class TcpTransport implements Transport {
    private final Socket plain = new Socket();
    private final Socket socket;
    private final int timeoutMillis;
    private final byte[] ignored = new byte[1024];
    private volatile boolean aborted;

    TcpTransport(String host, int port, @Nullable Tls tls, int timeoutMillis) throws IOException {
        this.timeoutMillis = timeoutMillis;
        try {
            plain.connect(new InetSocketAddress(host, port), timeoutMillis);
            plain.setSoTimeout(timeoutMillis);
            plain.setKeepAlive(true);
            plain.setTcpNoDelay(true);
            socket = tls == null ? plain : tls.secure(plain, host);
        } catch (IOException | RuntimeException failure) {
            plain.close();
            throw failure;
        }
    }

    @Override
    public void write(List<byte[]> records) throws IOException {
        Buffer all = new Buffer();
        records.forEach(all::append);
        // A socket has no timeout for writes.
        Future<?> watch = Background.after(TimeUnit.MILLISECONDS.toNanos(timeoutMillis), this::abort);
        try {
            socket.getOutputStream().write(all.array(), 0, all.length());
        } catch (IOException failure) {
            throw aborted ? new SocketTimeoutException("the receiver has stopped reading") : failure;
        } finally {
            watch.cancel(false);
        }
    }

    private void abort() {
        aborted = true;
        closeQuietly(plain);
    }

    @Override
    public void listen(int millis) throws IOException {
        socket.setSoTimeout(millis);
        try {
            if (socket.getInputStream().read(ignored) < 0) {
                throw new EOFException("the receiver closed the connection");
            }
        } catch (SocketTimeoutException silence) {
            // The best news there is.
        }
    }

    @Override
    public void close() {
        // Closing TLS writes, and so may hang too.
        Future<?> watch = Background.after(TimeUnit.MILLISECONDS.toNanos(200), this::abort);
        closeQuietly(socket);
        watch.cancel(false);
    }

    private static void closeQuietly(Socket closing) {
        try {
            closing.close();
        } catch (IOException broken) {
            // It is of no more use either way.
        }
    }
}
