package io.plop.internal.plugin.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects an answer up to a size, and has what came so far if the rest never does. */
final class BoundedBody implements HttpResponse.BodyHandler<Void>, HttpResponse.BodySubscriber<Void> {
    private final int mostBytes;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile HttpResponse.@Nullable ResponseInfo head;
    private volatile Flow.@Nullable Subscription subscription;
    private volatile boolean whole;

    BoundedBody(int mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** Empty until the status has come. */
    Optional<Answer> answer(String server) {
        return Optional.ofNullable(head)
                .map(info -> new Answer(server, info.statusCode(), info.headers(), bytes.toString(UTF_8), whole));
    }

    @Override
    public HttpResponse.BodySubscriber<Void> apply(HttpResponse.ResponseInfo info) {
        head = info;
        return this;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription = given;
        if (ended.isDone()) {
            given.cancel();
        } else {
            given.request(Long.MAX_VALUE);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        for (ByteBuffer buffer : buffers) {
            byte[] part = new byte[Math.min(buffer.remaining(), mostBytes - bytes.size())];
            buffer.get(part);
            bytes.writeBytes(part);
            if (buffer.hasRemaining()) {
                cutOff();
            }
        }
    }

    /** Ends the answer with what has come so far. */
    void cutOff() {
        if (ended.complete(null)) {
            Optional.ofNullable(subscription).ifPresent(Flow.Subscription::cancel);
        }
    }

    @Override
    public void onError(Throwable failure) {
        ended.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        whole = !ended.isDone();
        ended.complete(null);
    }

    @Override
    public CompletionStage<Void> getBody() {
        return ended;
    }
}
