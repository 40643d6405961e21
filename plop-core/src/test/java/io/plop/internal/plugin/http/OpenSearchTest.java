package io.plop.internal.plugin.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import io.plop.testing.WebServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@EnabledIf(value = "installed", disabledReason = "opensearch is not on the PATH")
class OpenSearchTest extends Rig {
    private static OpenSearchServer server;

    static boolean installed() {
        return OpenSearchServer.installed().isPresent();
    }

    @BeforeAll
    static void startServer(@TempDir Path folder) throws IOException {
        server = new OpenSearchServer(OpenSearchServer.installed().orElseThrow(), folder);
        server.start();
    }

    @AfterAll
    static void stopServer() throws InterruptedException {
        server.kill();
    }

    private void start(String... options) {
        configure(config -> config.appender(
                "a", "elasticsearch", it -> set(it.set("url", server.url).set("timeout", "1m"), options)));
    }

    private static List<String> messages(String index) throws Exception {
        return server.documents(index, "message").stream()
                .map(document -> document.at("/_source/message").stringValue())
                .toList();
    }

    @Test
    void aDocumentThatTheMappingRefusesOrThatIsTooLargeBlocksNoOther() throws Exception {
        start("index=shop-%d{yyyy.MM}", "max-event-size=4MB", "queue.size=16MB", "compression=none");
        log.atInfo().addKeyValue("order", 1).log("first");
        log.atInfo().addKeyValue("order", "one").log("another type");
        log.info("x".repeat(3 << 20));
        log.info("Zoë 😀\n\0");
        hurryUntil(2, 2);

        assertThat(messages("shop-2024.07")).containsExactly("first", "Zoë 😀\n\0");
        errWith("mapper_parsing_exception");
    }

    @Test
    void aKeyCalledErrorDoesNotShutOutExceptions() throws Exception {
        start("index=errors");
        log.atWarn()
                .addKeyValue("order.error", "\"error\":")
                .addKeyValue("error", "timeout")
                .log("first");
        log.atError()
                .setCause(new IOException("why"))
                .addKeyValue("error.code", "E42")
                .log("second");
        hurryUntil(2, 0);

        assertThat(server.documents("errors", "error_,error.code,error.type"))
                .map(document -> document.get("_source"))
                .containsExactly(
                        StrictJson.parse("{\"error_\":\"timeout\"}"),
                        StrictJson.parse("{\"error\":{\"type\":\"java.io.IOException\",\"code\":\"E42\"}}"));
    }

    @Test
    void aDataStreamTakesEachEventOnceThoughAnAnswerIsLost() throws Exception {
        server.call("PUT", "/_index_template/stream", "{'index_patterns': ['stream-*'], 'data_stream': {}}");
        try (WebServer proxy = new WebServer()) {
            proxy.handler = (request, out) -> {
                HttpURLConnection behind = (HttpURLConnection)
                        URI.create(server.url + request.target().substring("POST ".length()))
                                .toURL()
                                .openConnection();
                behind.setDoOutput(true);
                behind.setRequestProperty("Content-Type", request.headers().get("Content-Type"));
                behind.getOutputStream().write(request.body().getBytes(UTF_8));
                String answer = new String(behind.getInputStream().readAllBytes(), UTF_8);
                WebServer.answer(out, proxy.requests.size() == 1 ? 504 : 200, answer);
            };
            proxy.start();
            start("url=" + proxy.url(), "index=stream-shop");
            logNumbers(0, 100);
            hurryUntil(100, 0);

            assertThat(proxy.requests).hasSizeGreaterThan(1);
        }
        assertThat(messages("stream-shop")).containsExactlyInAnyOrderElementsOf(numbers(0, 100));
        assertThat(server.call("GET", "/_data_stream/stream-shop", "").get("data_streams"))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "closed,POST,_close,,_open,",
                "blocked,PUT,_settings,{'blocks.write': true},_settings,{'blocks.write': false}"
            })
    void eventsOutlastAnIndexThatTakesNone(
            String index, String method, String shut, String shutBody, String open, String openBody) throws Exception {
        server.call("PUT", "/" + index, "");
        server.call(method, "/" + index + "/" + shut, Objects.toString(shutBody, ""));
        start("index=" + index);
        log.info("kept");
        errWith("until its set-up is corrected");
        server.call(method, "/" + index + "/" + open, Objects.toString(openBody, ""));
        hurryUntil(1, 0);

        assertThat(messages(index)).containsExactly("kept");
    }

    /** Logs a range of numbers, says so, and then waits to be killed. */
    static final class Application {
        private Application() {}

        public static void main(String[] args) throws IOException {
            IntStream.range(Integer.getInteger("from"), Integer.getInteger("until"))
                    .forEach(number -> Plop.getLogger("shop").info("{}", number));
            System.out.println("logged");
            System.in.readAllBytes();
        }
    }

    private Process run(int from, int until) throws IOException {
        Process application = new ProcessBuilder(ChildJvm.command(
                        folder, Application.class, "-Dfrom=" + from, "-Duntil=" + until, "-XX:TieredStopAtLevel=1"))
                .directory(folder.toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        assertThat(application.inputReader(UTF_8).readLine()).as(read("err")).isEqualTo("logged");
        return application;
    }

    private static long awaitMoreThan(long documents) {
        return Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(300))
                .atMost(Duration.ofMinutes(3))
                .until(() -> server.count("once"), count -> count > documents);
    }

    @Test
    void aHundredThousandEventsArriveExactlyOnceThoughServerAndApplicationAreKilled() throws Exception {
        server.call("PUT", "/once", "");
        Files.writeString(folder.resolve("plop.properties"), """
                plop.appenders.a.type=elasticsearch
                plop.appenders.a.url=%s
                plop.appenders.a.index=once
                plop.appenders.a.delivery=journaled
                plop.appenders.a.journal=once.journal
                plop.appenders.a.queue.size=64MB
                """.formatted(server.url));
        Process application = run(0, 90_000);
        try {
            awaitMoreThan(0);
            server.kill();
            server.start();
            long atTheKill = awaitMoreThan(server.count("once"));
            application.destroyForcibly().waitFor();
            assertThat(atTheKill).as("both are killed in mid-stream").isLessThan(90_000);
            application = run(90_000, 100_000);
            awaitMoreThan(99_999);
        } finally {
            application.destroyForcibly().waitFor();
        }

        assertThat(messages("once").stream()
                        .mapToInt(Integer::parseInt)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, 100_000).toArray());
    }
}
