package io.plop.internal.delivery.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.testing.WebServer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;

/** Elasticsearch's bulk API, with a mood for each life of the application. */
final class FaultyCollector implements AutoCloseable {
    private static final String MESSAGE = "{\"message\":\"";

    private final WebServer server = new WebServer();
    private final BitSet stored = new BitSet();
    private final Random random;
    private Mood mood = Mood.WELL;
    private int outageLeft;
    private int answered;
    private String damaged = "";

    enum Mood {
        WELL,
        SLOW,
        /** It answers some items of each request with 429. */
        BUSY,
        /** It stores a request now and then, and hangs up in the middle of its answer. */
        HALF_ANSWERING,
        /** It is down for a few requests at a time. Only in this mood does it not work. */
        FLAPPING
    }

    FaultyCollector(long seed) throws IOException {
        random = new Random(seed);
        server.handler = this::handle;
        server.start();
    }

    /** Whether it refuses that event of each writer for good. */
    static boolean isInvalid(int number) {
        return number % 499 == 13;
    }

    String url() {
        return server.url();
    }

    synchronized void begin(Mood next) {
        mood = next;
        answered = 0;
        outageLeft = next == Mood.FLAPPING ? random.nextInt(5) : 0;
        server.requests.clear();
    }

    /** How many requests it has dealt with in this mood. */
    synchronized int answered() {
        return answered;
    }

    synchronized boolean has(int writer, int number) {
        return stored.get(writer * Ledger.MOST_EVENTS + number);
    }

    /** The start of a document that was not as it was logged, if there was one. */
    synchronized String damaged() {
        return damaged;
    }

    private synchronized void handle(WebServer.Request request, OutputStream out) throws IOException {
        // A request that a kill has cut short is none.
        if (request.body().length() != Integer.parseInt(request.headers().get("Content-Length"))) {
            throw new IOException("cut short");
        }
        answered++;
        if (outageLeft > 0) {
            outageLeft--;
            if (random.nextInt(3) == 0) {
                throw new IOException("hangs up");
            }
            WebServer.answer(out, random.nextBoolean() ? 500 : 503, "");
            return;
        }
        outageLeft = mood == Mood.FLAPPING && random.nextBoolean() ? 1 + random.nextInt(4) : 0;
        LockSupport.parkNanos(mood == Mood.SLOW ? random.nextInt(60_000_000) : 0);
        StringJoiner items = new StringJoiner(",", "{\"errors\":true,\"items\":[", "]}");
        List<String> lines = request.body().lines().toList();
        for (int i = 1; i < lines.size(); i += 2) {
            // Never the first, so that each request makes progress.
            boolean busy = mood == Mood.BUSY && i > 1 && random.nextInt(20) == 0;
            items.add("{\"create\":{\"status\":" + (busy ? 429 : store(lines.get(i))) + "}}");
        }
        if (mood == Mood.HALF_ANSWERING && answered % 3 == 1) {
            String half = items.toString().substring(0, items.length() / 2);
            out.write(("HTTP/1.1 200 OK\r\nContent-Length: " + items.length() + "\r\n\r\n" + half).getBytes(UTF_8));
            throw new IOException("hangs up");
        }
        WebServer.answer(out, 200, items.toString());
    }

    private int store(String document) {
        if (document.startsWith(MESSAGE + "Plop dropped")) {
            return 201;
        }
        String[] words = document.substring(MESSAGE.length()).split(" ", 3);
        int writer = Integer.parseInt(words[0]);
        int number = Integer.parseInt(words[1]);
        if (!document.equals(MESSAGE + Victim.line(writer, number) + "\"}")) {
            damaged = words[0] + " " + words[1];
        }
        if (isInvalid(number)) {
            return 400;
        }
        int status = has(writer, number) ? 409 : 201;
        stored.set(writer * Ledger.MOST_EVENTS + number);
        return status;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
