package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;

/** HTTP/1.1 on loopback, close enough to the socket to misbehave. */
public final class WebServer implements AutoCloseable {
    public final List<Request> requests = new CopyOnWriteArrayList<>();
    public volatile Handler handler = (request, out) -> answer(out, 204, "");

    private final Receiver receiver = new Receiver();

    /** A request, whose body is as it was before any gzip. */
    public record Request(String target, Map<String, String> headers, String body) {}

    public interface Handler {
        /** Throws to hang up. */
        void handle(Request request, OutputStream out) throws IOException;
    }

    public void start() throws IOException {
        receiver.start((socket, kept) -> serve(socket));
    }

    public void start(SSLContext tls) throws IOException {
        receiver.start((socket, kept) -> serve(tls.getSocketFactory().createSocket(socket, null, true)));
    }

    public int port() {
        return receiver.port();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public List<String> bodies() {
        return requests.stream().map(Request::body).toList();
    }

    public static void answer(OutputStream out, int status, String body, String... headers) throws IOException {
        StringBuilder text = new StringBuilder("HTTP/1.1 " + status + " Answer\r\n");
        Stream.of(headers).forEach(header -> text.append(header).append("\r\n"));
        text.append("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
        out.write(text.toString().getBytes(UTF_8));
    }

    private void serve(Socket socket) throws IOException {
        try (socket) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            for (String first = line(in); !first.isEmpty(); first = line(in)) {
                Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
                for (String header = line(in); !header.isEmpty(); header = line(in)) {
                    headers.put(header.split(": ", 2)[0], header.split(": ", 2)[1]);
                }
                // So a request without a length fails every test.
                byte[] body = in.readNBytes(Integer.parseInt(headers.get("Content-Length")));
                if ("gzip".equals(headers.get("Content-Encoding"))) {
                    body = new GZIPInputStream(new ByteArrayInputStream(body)).readAllBytes();
                }
                Request request = new Request(first.replace(" HTTP/1.1", ""), headers, new String(body, UTF_8));
                requests.add(request);
                handler.handle(request, socket.getOutputStream());
            }
        }
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
            line.append((char) c);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        receiver.close();
    }
}
