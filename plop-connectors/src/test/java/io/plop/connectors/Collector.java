package io.plop.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter;
import io.opentelemetry.exporter.otlp.logs.OtlpGrpcLogRecordExporter;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import io.plop.testing.Receiver;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** OTLP on loopback, over HTTP/1.1 and over as much of HTTP/2 as one gRPC client needs. */
final class Collector implements AutoCloseable {
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int SETTINGS = 4;
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;

    final List<String> stored = new CopyOnWriteArrayList<>();

    /** Gets the bodies of a request's records. */
    volatile Function<List<String>, Answer> answers = bodies -> Answer.TAKEN;

    private final Receiver receiver = new Receiver();

    /** @param status gRPC's or HTTP's, and 0 for success in both */
    record Answer(int status, String reason, long rejected) {
        static final Answer TAKEN = new Answer(0, "", 0);

        byte[] body() {
            ExportLogsServiceResponse.Builder body = ExportLogsServiceResponse.newBuilder();
            if (status == 0 && !reason.isEmpty()) {
                body.getPartialSuccessBuilder().setRejectedLogRecords(rejected).setErrorMessage(reason);
            }
            return body.build().toByteArray();
        }
    }

    /** Starts it, and returns an exporter to it that does not retry by itself. */
    LogRecordExporter start(String transport) throws IOException {
        String url = "http://127.0.0.1:" + receiver.port();
        if (transport.equals("grpc")) {
            receiver.start((socket, kept) -> serveGrpc(socket));
            return OtlpGrpcLogRecordExporter.builder()
                    .setEndpoint(url)
                    .setRetryPolicy(null)
                    .build();
        }
        receiver.start((socket, kept) -> serveHttp(socket));
        return OtlpHttpLogRecordExporter.builder()
                .setEndpoint(url + "/v1/logs")
                .setRetryPolicy(null)
                .build();
    }

    private Answer take(ByteBuffer request) throws IOException {
        List<String> bodies = ExportLogsServiceRequest.parseFrom(request).getResourceLogsList().stream()
                .flatMap(resource -> resource.getScopeLogsList().stream())
                .flatMap(scope -> scope.getLogRecordsList().stream())
                .map(record -> record.getBody().getStringValue())
                .toList();
        Answer answer = answers.apply(bodies);
        if (answer.status() == 0) {
            stored.addAll(bodies);
        }
        return answer;
    }

    private void serveHttp(Socket socket) throws IOException {
        try (socket) {
            DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                head.append((char) in.readByte());
            }
            int length = Integer.parseInt(head.toString().replaceAll("(?is).*content-length: (\\d+).*", "$1"));
            Answer answer = take(ByteBuffer.wrap(in.readNBytes(length)));
            byte[] body = answer.status() == 0 ? answer.body() : answer.reason().getBytes(UTF_8);
            socket.getOutputStream()
                    .write("HTTP/1.1 %d Answer\r\nConnection: close\r\nContent-Length: %d\r\n\r\n"
                            .formatted(answer.status() == 0 ? 200 : answer.status(), body.length)
                            .getBytes(UTF_8));
            socket.getOutputStream().write(body);
        }
    }

    /** It sends no window updates, so all requests together must stay below 64KB. */
    private void serveGrpc(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        OutputStream out = socket.getOutputStream();
        in.skipNBytes("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".length());
        frame(out, SETTINGS, 0, 0, new byte[0]);
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        while (true) {
            int lengthAndType = in.readInt();
            int flags = in.readByte();
            int stream = in.readInt();
            byte[] payload = in.readNBytes(lengthAndType >>> 8);
            if ((lengthAndType & 0xFF) == DATA) {
                request.write(payload);
                if ((flags & END_STREAM) != 0) {
                    answer(
                            out,
                            stream,
                            take(ByteBuffer.wrap(request.toByteArray()).position(5)));
                    request.reset();
                }
            }
        }
    }

    private static void answer(OutputStream out, int stream, Answer answer) throws IOException {
        byte[] body = answer.body();
        frame(out, HEADERS, END_HEADERS, stream, headers(":status", "200", "content-type", "application/grpc"));
        frame(
                out,
                DATA,
                0,
                stream,
                ByteBuffer.allocate(5 + body.length)
                        .put((byte) 0)
                        .putInt(body.length)
                        .put(body)
                        .array());
        frame(
                out,
                HEADERS,
                END_HEADERS | END_STREAM,
                stream,
                headers("grpc-status", Integer.toString(answer.status()), "grpc-message", answer.reason()));
    }

    /** Names and values in turn, as HPACK's plain literals. */
    private static byte[] headers(String... texts) {
        StringBuilder block = new StringBuilder();
        for (int i = 0; i < texts.length; i++) {
            block.append(i % 2 == 0 ? "\0" : "")
                    .append((char) texts[i].length())
                    .append(texts[i]);
        }
        return block.toString().getBytes(UTF_8);
    }

    private static void frame(OutputStream out, int type, int flags, int stream, byte[] payload) throws IOException {
        out.write(ByteBuffer.allocate(9 + payload.length)
                .putInt(payload.length << 8 | type)
                .put((byte) flags)
                .putInt(stream)
                .put(payload)
                .array());
    }

    @Override
    public void close() throws IOException {
        receiver.close();
    }
}
