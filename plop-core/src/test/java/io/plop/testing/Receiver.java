package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.support.status.Polling;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;

/** A server on loopback that keeps what it is sent, and can be stopped and started again on its port. */
public final class Receiver implements AutoCloseable {
    private final int port = freePort();
    private final List<ByteArrayOutputStream> received = new CopyOnWriteArrayList<>();
    private final List<Closeable> open = new CopyOnWriteArrayList<>();
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    /** What is done with one connection. */
    public interface Manner {
        void serve(Socket socket, OutputStream kept) throws IOException;
    }

    /**
     * Below the range from which the system picks, so that no client takes it while its server is down. For the same
     * reason each of the build's two test JVMs has a range of its own.
     */
    public static int freePort() {
        int lowest = Integer.getInteger("fork", 1) == 1 ? 20_000 : 26_000;
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(lowest, lowest + 6_000);
            try (ServerSocket tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                    DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), InetAddress.getLoopbackAddress())) {
                return udp.getLocalPort();
            } catch (IOException taken) {
                // Another one, then.
            }
        }
    }

    public int port() {
        return port;
    }

    /** {@code protocol} is tcp or udp. */
    public void start(String protocol) throws IOException {
        if (protocol.equals("tcp")) {
            start(Receiver::readAll);
            return;
        }
        DatagramSocket socket = new DatagramSocket(port, InetAddress.getLoopbackAddress());
        socket.setReceiveBufferSize(4 << 20);
        open.add(socket);
        inBackground(() -> {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[65_536], 65_536);
                socket.receive(packet);
                ByteArrayOutputStream kept = new ByteArrayOutputStream();
                kept.write(packet.getData(), 0, packet.getLength());
                received.add(kept);
            }
        });
    }

    public void start(Manner manner) throws IOException {
        accept(new ServerSocket(), manner);
    }

    /** Stands in front of the server on that port of the loopback interface. */
    public void forwardTo(int serverPort) throws IOException {
        start((client, kept) -> {
            try (client;
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
                client.setTcpNoDelay(true);
                server.setTcpNoDelay(true);
                inBackground(() -> readAll(server, client.getOutputStream()));
                client.getInputStream().transferTo(server.getOutputStream());
            }
        });
    }

    public void startTls(SSLContext context, boolean needsClientCertificate) throws IOException {
        SSLServerSocket server =
                (SSLServerSocket) context.getServerSocketFactory().createServerSocket();
        server.setNeedClientAuth(needsClientCertificate);
        accept(server, Receiver::readAll);
    }

    public static void readAll(Socket socket, OutputStream kept) throws IOException {
        try (socket) {
            socket.getInputStream().transferTo(kept);
        }
    }

    private void accept(ServerSocket server, Manner manner) throws IOException {
        server.setReuseAddress(true);
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        open.add(server);
        inBackground(() -> {
            while (true) {
                Socket socket = server.accept();
                ByteArrayOutputStream kept = new ByteArrayOutputStream();
                open.add(socket);
                received.add(kept);
                inBackground(() -> manner.serve(socket, kept));
            }
        });
    }

    private void inBackground(Closeable work) {
        Thread thread = new Thread(() -> {
            try {
                work.close();
            } catch (IOException stopped) {
                // That is how each of these ends.
            }
        });
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    /** What each connection, or each datagram, brought. */
    public List<String> received() {
        return received.stream().map(bytes -> bytes.toString(UTF_8)).toList();
    }

    /** The lines that arrived whole. */
    public List<String> lines() {
        return received().stream()
                .flatMap(text -> text.substring(0, text.lastIndexOf('\n') + 1).lines())
                .toList();
    }

    @Override
    public void close() throws IOException {
        do {
            for (Closeable each : open) {
                each.close();
            }
        } while (!Polling.until(() -> threads.stream().noneMatch(Thread::isAlive), System.nanoTime() + 50_000_000));
    }
}
