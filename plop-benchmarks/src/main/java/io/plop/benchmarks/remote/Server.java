package io.plop.benchmarks.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static jdk.net.ExtendedSocketOptions.TCP_QUICKACK;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** A server on loopback, in the entry's own JVM, that counts the events it has got. */
record Server(int port, LongSupplier events) {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    /** The key of an MDC entry, which each event has once in any format. */
    private static final String MARK = "requestId";

    private static final Pattern LENGTH = Pattern.compile("content-length: *(\\d+)");

    private interface Protocol {
        void serve(Socket connection, AtomicLong events) throws IOException;
    }

    /** Answers every request with that status, as Loki and an OTLP collector do when all is well. */
    static Server http(int status) throws IOException {
        byte[] answer = ("HTTP/1.1 " + status + " OK\r\nContent-Length: 0\r\n\r\n").getBytes(ISO_8859_1);
        return start((connection, events) -> {
            InputStream in = new BufferedInputStream(connection.getInputStream());
            for (String head = readHead(in); !head.isEmpty(); head = readHead(in)) {
                byte[] body = readBody(head, in, connection);
                if (head.contains("content-encoding: gzip")) {
                    body = new GZIPInputStream(new ByteArrayInputStream(body), 1 << 16).readAllBytes();
                }
                events.addAndGet(count(MARK, new String(body, ISO_8859_1)));
                connection.getOutputStream().write(answer);
            }
        });
    }

    /** Empty at the end of the connection. */
    private static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (head.append((char) next).indexOf("\r\n\r\n", head.length() - 4) >= 0) {
                return head.toString().toLowerCase(Locale.ROOT);
            }
        }
        return "";
    }

    /** It acknowledges each segment at once. Otherwise a client that uses Nagle's algorithm would mostly wait for a timer. */
    private static byte[] readBody(String head, InputStream in, Socket connection) throws IOException {
        byte[] body = new byte
                [Integer.parseInt(
                        LENGTH.matcher(head).results().findFirst().orElseThrow().group(1))];
        for (int at = 0, read; at < body.length; at += read) {
            if (connection.supportedOptions().contains(TCP_QUICKACK)) {
                connection.setOption(TCP_QUICKACK, true);
            }
            read = in.read(body, at, body.length - at);
            if (read < 0) {
                throw new EOFException();
            }
        }
        return body;
    }

    /** Counts lines. */
    static Server tcp() throws IOException {
        return start((connection, events) -> {
            byte[] bytes = new byte[1 << 16];
            InputStream in = connection.getInputStream();
            for (int length = in.read(bytes); length >= 0; length = in.read(bytes)) {
                events.addAndGet(count("\n", new String(bytes, 0, length, ISO_8859_1)));
            }
        });
    }

    private static int count(String mark, String text) {
        int count = 0;
        for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
            count++;
        }
        return count;
    }

    /** Every client here uses one connection at a time. */
    private static Server start(Protocol protocol) throws IOException {
        AtomicLong events = new AtomicLong();
        ServerSocket server = new ServerSocket(0, 0, LOOPBACK);
        Runnable serving = () -> {
            while (!server.isClosed()) {
                try (Socket connection = server.accept()) {
                    protocol.serve(connection, events);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        };
        new Thread(serving, "server").start();
        return new Server(server.getLocalPort(), events::get);
    }

    String address() {
        return LOOPBACK.getHostAddress() + ":" + port;
    }

    /** Ends each turn by waiting for its events. A run that lost or doubled one is void. */
    Flushable arrival() {
        return arrivalAfter(() -> {});
    }

    /** The same, for a library that holds its last batch back until it is flushed. */
    Flushable arrivalAfter(Runnable flush) {
        AtomicLong logged = new AtomicLong();
        return () -> {
            long expected = logged.addAndGet(RemoteCases.EVENTS);
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
            flush.run();
            long arrived = events.getAsLong();
            while (arrived < expected && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(1_000_000);
                arrived = events.getAsLong();
            }
            if (arrived != expected) {
                throw new IOException("The run is void: " + arrived + " of " + expected + " events have arrived");
            }
        };
    }
}
