package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Standard output whose reader has stopped, until it is let go. */
public final class StuckStream extends OutputStream {
    private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
    private final CompletableFuture<Void> entered = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    public static StuckStream asStandardOutput() {
        StuckStream stream = new StuckStream();
        System.setOut(new PrintStream(stream, true, UTF_8));
        return stream;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) {
        entered.complete(null);
        released.join();
        taken.write(bytes, start, length);
    }

    public void awaitWriter() {
        entered.orTimeout(1, TimeUnit.MINUTES).join();
    }

    public void release() {
        released.complete(null);
    }

    public List<String> lines() {
        return taken.toString(UTF_8).lines().toList();
    }
}
