package io.plop.internal.plugin.http;

import static io.plop.testing.WebServer.answer;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Certificates;
import io.plop.testing.WebServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The type {@code http}, and what it shares with the other two. */
class HttpTest extends WebRig {
    private final List<String> stored = new CopyOnWriteArrayList<>();

    HttpTest() {
        super("http", "layout.pattern=%m%n");
    }

    private void store(WebServer.Request request, OutputStream out) throws IOException {
        stored.addAll(request.body().lines().toList());
        answer(out, 200, "ok");
    }

    @Test
    void eachRecordIsOneLine() {
        start("url=" + server.url() + "/in/box?source=shop", "headers.X-Team=red");
        log.info("Zoë");
        log.info("a\nb");
        engine.flush();

        assertThat(server.bodies()).containsExactly("Zoë\na\\n\tb\n");
        assertThat(server.requests.get(0).target()).isEqualTo("POST /in/box?source=shop");
        assertThat(server.requests.get(0).headers())
                .containsEntry("X-Team", "red")
                .containsEntry("Content-Type", "text/plain; charset=UTF-8")
                .doesNotContainKeys("Content-Encoding", "Upgrade");
    }

    @Test
    void anArrayIsValidJsonWhateverTheLayoutWrites() {
        start("format=json-array", "compression=gzip");
        Stream.of("{\"a\":1}", "{\"a\":1},{\"forged\":2}", "\"text\"").forEach(log::info);
        engine.flush();

        assertThat(server.bodies())
                .containsExactly("[{\"a\":1},\"{\\\"a\\\":1},{\\\"forged\\\":2}\",\"\\\"text\\\"\"]");
        assertThat(server.requests.get(0).headers())
                .containsEntry("Content-Type", "application/json")
                .containsEntry("Content-Encoding", "gzip");
    }

    @Test
    void jsonLinesSaySoAndKeepTheirEscapes() {
        appender("http", "url=" + server.url(), "layout.type=ecs", "layout.include=message");
        log.info("a\n\"b\"\\");
        engine.flush();

        assertThat(server.bodies()).containsExactly("{\"message\":\"a\\n\\\"b\\\"\\\\\"}\n");
        assertThat(server.requests.get(0).headers()).containsEntry("Content-Type", "application/x-ndjson");
    }

    @Test
    void aBatchIsBoundedInBytesAndInTime() {
        server.handler = this::store;
        start("batch-size=2KB", "batch-wait=20ms");
        logNumbers(0, 1000);

        eventually(() -> assertThat(stored).isEqualTo(numbers(0, 1000)));
        assertThat(server.bodies()).allMatch(body -> body.length() <= 2048).hasSizeLessThan(100);
    }

    @ParameterizedTest
    @CsvSource({
        "username=shop;password=hunter2-hunter2,Basic c2hvcDpodW50ZXIyLWh1bnRlcjI=",
        "url=http://shop:hunter2-hunter2@HOST,Basic c2hvcDpodW50ZXIyLWh1bnRlcjI=",
        "token=hunter2-hunter2,Bearer hunter2-hunter2",
        "headers.Authorization=ApiKey hunter2-hunter2,ApiKey hunter2-hunter2",
        "url=http://HOST/hunter2-hunter2?key=hunter2-hunter3,"
    })
    void credentialsAreSentAndNeverShownEvenIfTheServerRepeatsThem(String options, String header) {
        server.handler = (request, out) -> answer(out, 401, "unknown " + request.headers() + request.target());
        start(options.replace("HOST", "127.0.0.1:" + server.port()).split(";", -1));
        log.info("m");
        engine.flush();

        assertThat(server.requests.get(0).headers().get("Authorization")).isEqualTo(header);
        assertThat(errWith("answered 401") + counters().failure()).doesNotContain("hunter", "c2hvcD");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 307, 308})
    void noRedirectIsFollowed(int status) throws IOException {
        try (WebServer other = new WebServer()) {
            other.start();
            server.handler = (request, out) -> answer(out, status, "", "Location: " + other.url() + "/x");
            start("token=hunter2");
            log.info("m");
            engine.flush();

            assertThat(errWith("set url to where it leads: " + other.url())).contains("set-up");
            assertThat(other.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "401,set-up",
        "403,set-up",
        "404,set-up",
        "405,set-up",
        "415,set-up",
        "501,set-up",
        "408,will try again",
        "429,will try again",
        "500,will try again",
        "502,will try again",
        "503,will try again"
    })
    void eventsOutlastAFailureThatIsNotTheirs(int status, String said) {
        server.handler = (request, out) -> answer(out, status, "why");
        start();
        logNumbers(0, 3);
        engine.flush();
        assertThat(errWith("answered " + status + ": why")).contains(said);
        server.handler = this::store;
        hurryUntil(3, 0);

        assertThat(stored).isEqualTo(numbers(0, 3));
    }

    /** The status 0 stands for hanging up. */
    @ParameterizedTest
    @ValueSource(ints = {400, 413, 422, 500, 0})
    void anEventThatTheServerCannotTakeBlocksNoOther(int status) {
        server.handler = (request, out) -> {
            if (!request.body().contains("odd")) {
                store(request, out);
            } else if (status == 0) {
                out.close();
            } else {
                answer(out, status, "");
            }
        };
        start();
        Stream.of("first", "odd", "last").forEach(log::info);
        hurryUntil(2, 1);

        assertThat(stored).containsExactly("first", "last");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 500})
    void oneBrokenBackendOfTwoCostsNoEvent(int status) {
        server.handler = (request, out) -> {
            if (server.requests.size() % 2 == 0) {
                store(request, out);
            } else {
                answer(out, status, "");
            }
        };
        start();
        logNumbers(0, 30);
        hurryUntil(30, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 422})
    void eventsOutlastAServerThatRefusesEveryRequestInUnknownWords(int status) {
        server.handler = (request, out) -> answer(out, status, "Data channel is missing");
        start();
        logNumbers(0, 3);
        eventually(() -> {
            engine.flush();
            assertThat(server.requests).hasSizeGreaterThan(30);
        });

        server.handler = this::store;
        hurryUntil(3, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Bad Request. This combination of host and port requires TLS.",
                "Reason: You're speaking plain HTTP to an SSL-enabled server port.",
                "<title>400 No required SSL certificate was sent</title>"
            })
    void eventsOutlastA400ThatBlamesTheSetUp(String text) {
        server.handler = (request, out) -> answer(out, 400, text);
        start();
        logNumbers(0, 3);
        engine.flush();
        errWith("until its set-up is corrected");

        server.handler = this::store;
        hurryUntil(3, 0);
    }

    @Test
    void a204ThatAnnouncesABodyIsAReceipt() {
        server.handler = (request, out) -> answer(out, 204, "stored");
        start();
        log.info("m");
        hurryUntil(1, 0);

        assertThat(server.requests).hasSize(1);
    }

    @Test
    void aBatchOnWhichAGatewayTimesOutIsMadeSmaller() {
        server.handler = (request, out) -> {
            if (request.body().length() > 500) {
                answer(out, 504, "");
            } else {
                store(request, out);
            }
        };
        start();
        logNumbers(0, 1000);
        hurryUntil(1000, 0);

        assertThat(stored).isEqualTo(numbers(0, 1000));
    }

    @Test
    void sendingNeedsNoThreadOfTheCommonPool() {
        Semaphore finished = new Semaphore(0);
        int threads = ForkJoinPool.getCommonPoolParallelism();
        try {
            IntStream.range(0, threads)
                    .forEach(i -> ForkJoinPool.commonPool().execute(finished::acquireUninterruptibly));
            start("timeout=1h");
            log.info("m");
            hurryUntil(1, 0);
        } finally {
            finished.release(threads);
        }
    }

    @Test
    void aProxyGetsTheLoginOfTheJvmsAuthenticatorAndTheServerItsOwn() {
        server.handler = (request, out) -> {
            if ("Basic cHJveHk6cHc=".equals(request.headers().get("Proxy-Authorization"))) {
                store(request, out);
            } else {
                answer(out, 407, "", "Proxy-Authenticate: Basic realm=\"office\"");
            }
        };
        ProxySelector usual = ProxySelector.getDefault();
        ProxySelector.setDefault(
                ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port())));
        Authenticator.setDefault(new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return new PasswordAuthentication("proxy", "pw".toCharArray());
            }
        });
        try {
            start("token=hunter2");
            log.info("m");
            hurryUntil(1, 0);
        } finally {
            ProxySelector.setDefault(usual);
            Authenticator.setDefault(null);
        }

        assertThat(server.requests.get(1).headers()).containsEntry("Authorization", "Bearer hunter2");
    }

    @Test
    void aBatchThatIsTooLargeIsSplit() {
        server.handler = (request, out) -> {
            if (request.body().length() > 500) {
                answer(out, 413, "");
            } else {
                store(request, out);
            }
        };
        start();
        logNumbers(0, 2000);
        hurryUntil(2000, 0);

        assertThat(stored).isEqualTo(numbers(0, 2000));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"429|120", "500|120", "503|Thu, 04 Jul 2024 03:08:00 GMT"})
    void retryAfterIsObeyed(int status, String when) {
        server.handler = (request, out) -> answer(out, status, "", "Retry-After: " + when);
        start();
        log.info("m");
        IntStream.range(0, 3).forEach(i -> engine.flush());

        assertThat(server.requests).hasSize(1);
        assertThat(counters().failed()).isZero();
    }

    @Test
    void aServerThatNeverAnswersIsGivenUpAndAskedAgain() {
        server.handler = (request, out) -> {};
        start("timeout=500ms", "batch-wait=1ms");
        log.info("m");
        errWith("no answer within 500 ms");
        server.handler = this::store;

        eventually(() -> assertThat(stored).contains("m"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAnswerThatNeverEndsIsCutOffAndItsStatusHolds(boolean floods) {
        server.handler = (request, out) -> {
            out.write("HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n".getBytes(UTF_8));
            while (floods) {
                out.write(new byte[8192]);
            }
        };
        start(floods ? "timeout=1h" : "timeout=1s");
        log.info("m");

        hurryUntil(1, 0);
    }

    @Test
    void aServerThatIsDownAtFirstGetsWhatAJournalKeptAcrossARestart() throws IOException {
        try (WebServer late = new WebServer()) {
            String[] options = {"url=" + late.url(), "delivery=journaled", "journal=~j"};
            start(options);
            logNumbers(0, 100);
            engine.shutdown();
            late.handler = this::store;
            late.start();
            start(options);
            hurryUntil(100, 0);

            assertThat(stored).isEqualTo(numbers(0, 100));
        }
    }

    @Tag("slow")
    @Test
    void theStoresAreReadAgainAfterARefusal() throws Exception {
        Certificates own = Certificates.forHost("localhost", folder);
        Certificates other = Certificates.forHost("other", folder);
        try (WebServer secure = new WebServer()) {
            secure.handler = (request, out) -> WebServer.answer(out, 400, "400 The SSL certificate error");
            secure.start(own.context());
            start("url=https://localhost:" + secure.port(), "ssl.trust-store=" + own.pem(), "batch-wait=1ms");
            log.info("held");
            eventually(() -> assertThat(secure.requests).isNotEmpty());
            Files.move(other.pem(), own.pem(), StandardCopyOption.ATOMIC_MOVE);

            eventually(() -> {
                engine.flush();
                assertThat(counters().failure().orElse("")).contains("TLS is refused");
            });
        }
    }

    @Test
    void tlsChecksTheCertificateAndItsName() throws Exception {
        Certificates own = Certificates.forHost("localhost", folder);
        String trust = "ssl.trust-store=" + own.pem();
        try (WebServer secure = new WebServer()) {
            secure.start(own.context());
            String byName = "url=https://localhost:" + secure.port();
            String byAddress = "url=https://127.0.0.1:" + secure.port();
            start(byName, "batch-wait=1ms");
            log.info("held");
            eventually(() -> assertThat(counters().failure().orElse("")).contains("TLS is refused", "PKIX"));
            start(byAddress, trust, "batch-wait=1ms");
            eventually(() ->
                    assertThat(counters().failure().orElse("")).contains("TLS is refused", "No subject alternative"));
            start(byName, "ssl.verify-hostname=false", "batch-wait=1ms");
            eventually(() -> assertThat(counters().failure().orElse("")).contains("TLS is refused", "PKIX"));
            assertThat(secure.requests).isEmpty();
            start(byName, trust);
            hurryUntil(1, 0);
            start(byAddress, trust, "ssl.verify-hostname=false");
            log.info("next");
            hurryUntil(2, 0);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "url=|needs 'url'",
                "url=logs:9200|is not a URL",
                "url=ftp://shop:hunter2@localhost|is not a URL",
                "headers.Host=x|cannot be set",
                "headers.X-Key=hunter2é|only ASCII",
                "password=hunter2|needs a username",
                "username=shop;token=hunter2|keep one of them",
                "batch-size=1|must be from 1KB",
                "compression=zip|gzip",
                "ssl.verify-hostname=false|is used only with an https url",
                "index=logs|has no key 'index'",
                "delivery=direct|choose queued or journaled"
            })
    void refuses(String options, String why) {
        assertRefused(why, options.split(";", -1));
    }
}
