package io.plop.internal.plugin.http;

import static io.plop.DeliveryException.Kind.TEMPORARY;

import io.plop.DeliveryException;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.Tls;
import io.plop.internal.spi.remote.UnexplainedFailure;
import io.plop.internal.spi.status.Background;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Gzip;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpTimeoutException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.zip.Deflater;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Posts one body at a time. It follows no redirect, so credentials go to the configured server alone. */
final class HttpTransport {
    /** A client keeps the certificates that it was made with. */
    private static final long RENEW_TLS_NANOS = Duration.ofSeconds(5).toNanos();

    /** A proxy may finish the handshake with an expired certificate, and refuse each request with one of these. */
    private static final Set<Integer> REFUSALS = Set.of(400, 401, 403);

    private final Endpoint endpoint;
    private final Duration timeout;
    private final Compression compression;
    private final @Nullable Tls tls;
    private volatile @Nullable HttpClient client;
    private long madeAt;
    private String proxyLogin = "";

    enum Compression {
        NONE,
        GZIP
    }

    HttpTransport(RemoteOptions setup, Endpoint endpoint, Duration timeout, Compression usual) {
        this.endpoint = endpoint;
        this.timeout = timeout;
        compression = setup.options().get("compression", Compression.class, usual);
        tls = endpoint.isSecure() ? new Tls(setup, "") : null;
        if (tls == null) {
            Tls.rejectOptions(setup.options(), "an https url");
        }
    }

    /** The timeout covers all of it, from connecting to the answer's last byte. */
    Answer post(URI uri, String contentType, Buffer body, int mostAnswerBytes) throws Exception {
        Answer answer = exchange(request(uri, contentType, body), mostAnswerBytes);
        if (REFUSALS.contains(answer.status())) {
            renewTls();
        }
        String login = ProxyLogin.askedBy(answer, uri).map(endpoint::basic).orElse(proxyLogin);
        if (login.equals(proxyLogin)) {
            return answer;
        }
        proxyLogin = login;
        return exchange(request(uri, contentType, body), mostAnswerBytes);
    }

    private Answer exchange(HttpRequest request, int mostAnswerBytes) throws Exception {
        HttpClient open = client();
        BoundedBody answer = new BoundedBody(mostAnswerBytes);
        // The request's own timeout ends with the answer's headers.
        Future<?> watch = Background.after(timeout.toNanos(), answer::cutOff);
        try {
            // Not sendAsync, whose result comes through the common pool.
            open.send(request, answer);
        } catch (IOException | IllegalArgumentException trouble) {
            // The client fails a 204 that announces a body, and tells the status in no other way.
            if (String.valueOf(trouble.getMessage()).contains("with 204 response")) {
                return new Answer(endpoint.toString(), 204, HttpHeaders.of(Map.of(), (name, value) -> true), "", true);
            }
            // Once the status is known, a body that breaks off does not undo it.
            return answer.answer(endpoint.toString()).orElseThrow(() -> unanswered(trouble));
        } finally {
            watch.cancel(false);
        }
        return answer.answer(endpoint.toString()).orElseThrow();
    }

    private HttpRequest request(URI uri, String contentType, Buffer body) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .timeout(timeout)
                .header("Content-Type", contentType)
                .header("User-Agent", "Plop");
        endpoint.headers().forEach(request::setHeader);
        if (!proxyLogin.isEmpty()) {
            request.setHeader("Proxy-Authorization", proxyLogin);
        }
        if (compression == Compression.NONE) {
            return request.POST(HttpRequest.BodyPublishers.ofByteArray(body.array(), 0, body.length()))
                    .build();
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream(body.length() / 4);
        try (OutputStream out = new Gzip(packed, 8192, Deflater.BEST_SPEED)) {
            out.write(body.array(), 0, body.length());
        }
        return request.header("Content-Encoding", "gzip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray()))
                .build();
    }

    private void renewTls() {
        if (tls != null && tls.isConfigured() && System.nanoTime() - madeAt > RENEW_TLS_NANOS) {
            close();
        }
    }

    private Exception unanswered(Throwable trouble) {
        // No certificate has had a part in these, and before Java 21 a client that is let go keeps its thread for long.
        if (!(trouble instanceof ConnectException || trouble instanceof HttpTimeoutException)) {
            renewTls();
        }
        String text = "cannot send to " + endpoint;
        if (trouble instanceof HttpTimeoutException) {
            return Failures.timeout(text + ": no answer within " + timeout.toMillis() + " ms");
        }
        // A server may hang up on a body that is too large, before its 413 can be read.
        return trouble instanceof ConnectException || Tls.isRefusal(trouble)
                ? new DeliveryException(TEMPORARY, text + ": " + trouble, trouble)
                : new UnexplainedFailure(text, trouble);
    }

    private HttpClient client() throws IOException, GeneralSecurityException {
        HttpClient open = client;
        if (open == null) {
            // One request at a time gains nothing from HTTP/2, and some servers trip over the offer of it.
            HttpClient.Builder builder =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(timeout);
            if (tls != null) {
                RemoteHost.TlsMaterial material = tls.material();
                SSLContext context = tls.verifiesHostname() ? material.context() : AnyHostTrust.context(material);
                builder.sslContext(context).sslParameters(tls.apply(material, context.getDefaultSSLParameters()));
            }
            open = builder.build();
            client = open;
            madeAt = System.nanoTime();
        }
        return open;
    }

    /** A request that is under way may finish. */
    void close() {
        HttpClient closing = client;
        client = null;
        try {
            if (closing != null) {
                HttpClient.class.getMethod("shutdown").invoke(closing);
            }
        } catch (ReflectiveOperationException beforeJava21) {
            // Its threads and connections then end when it is collected.
        }
    }
}
