package io.plop.internal.plugin.http;

import static io.plop.testing.WebServer.answer;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.StrictJson;
import io.plop.testing.WebServer;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import tools.jackson.databind.JsonNode;

/** Against a server that is written from Loki's API reference and its page on validation. */
class LokiTest extends WebRig {
    private static final int LONGEST_LINE = 256_000;

    /** Loki keeps one of the entries that are equal in stream, time and line. */
    private final Set<Entry> stored = ConcurrentHashMap.newKeySet();

    private record Entry(String stream, long nanos, String line) {}

    LokiTest() {
        super("loki", "layout.pattern=%m%n");
        server.handler = this::push;
    }

    /** As Loki does, it stores the valid entries of a request that it answers with 400. */
    private void push(WebServer.Request request, OutputStream out) throws IOException {
        if (!request.target().equals("POST /loki/api/v1/push")
                || !request.headers().get("Content-Type").equals("application/json")) {
            answer(out, 404, "404 page not found");
            return;
        }
        String error = "";
        for (JsonNode stream : StrictJson.parse(request.body()).get("streams")) {
            JsonNode labels = stream.get("stream");
            for (JsonNode value : stream.get("values")) {
                Entry entry = new Entry(
                        labels.toString(),
                        Long.parseLong(value.get(0).stringValue()),
                        value.get(1).stringValue());
                if (labels.isEmpty()) {
                    error = "error at least one label pair is required per stream";
                } else if (entry.line().getBytes(UTF_8).length > LONGEST_LINE) {
                    error = "max entry size exceeded";
                } else if (entry.nanos() / 1_000_000
                        < clock.millis() - Duration.ofDays(7).toMillis()) {
                    error = "entry has timestamp too old";
                } else {
                    stored.add(entry);
                }
            }
        }
        answer(out, error.isEmpty() ? 204 : 400, error);
    }

    @Test
    void anEntryHasItsLabelsTimeAndTenant() {
        start("url=" + server.url() + "/", "labels.app=shop", "labels.region=%X{region}", "tenant=team-1");
        MDC.put("region", "e\"u");
        log.info("Zoë \"paid\"");
        hurryUntil(1, 0);

        assertThat(stored)
                .containsExactly(new Entry(
                        "{\"app\":\"shop\",\"region\":\"e\\\"u\"}", 1_720_062_309_007_123_456L, "Zoë \"paid\""));
        assertThat(server.requests.get(0).headers())
                .containsEntry("X-Scope-OrgID", "team-1")
                .containsEntry("Content-Encoding", "gzip");
    }

    @Test
    void aStreamAlwaysHasALabel() {
        start("url=" + server.url() + "/loki/api/v1/push");
        log.warn("usual");
        engine.flush();
        start("labels.user=%X{user}");
        log.warn("empty");
        hurryUntil(2, 0);

        assertThat(stored)
                .map(entry -> entry.stream().replaceAll("((?:service_name|host)\":)\"[^\"]+\"", "$1x"))
                .containsExactlyInAnyOrder(
                        "{\"host\":x,\"level\":\"warn\",\"service_name\":x}", "{\"service_name\":x}");
    }

    @Test
    void equalEventsStayApartAndARepeatAddsNone() {
        server.handler = (request, out) -> {
            server.handler = this::push;
            push(request, OutputStream.nullOutputStream());
            out.close();
        };
        start();
        IntStream.range(0, 50).forEach(i -> log.info("same"));
        hurryUntil(50, 0);

        assertThat(server.requests).hasSize(2);
        assertThat(stored).hasSize(50);
    }

    @Test
    void aLabelThatPrintsAnIdMakesFewStreams() {
        start("labels.id=%m");
        logNumbers(0, 500);
        hurryUntil(500, 0);

        assertThat(stored.stream().map(Entry::stream).distinct()).hasSize(101).contains("{\"id\":\"other\"}");
        errWith("the Loki label 'id' has had 100 values");
    }

    @Test
    void soDoLabelsThatMultiply() {
        start("labels.a=%X{a}", "labels.b=%X{b}");
        for (int i = 0; i < 2500; i++) {
            MDC.setContextMap(Map.of("a", "a" + i / 50, "b", "b" + i % 50));
            log.info("m");
        }
        hurryUntil(2500, 0);

        assertThat(stored.stream().map(Entry::stream).distinct()).hasSize(1001);
    }

    @Test
    void aLongLineIsShortenedAndAnOldOneIsGivenUp() {
        start();
        log.info("first");
        clock.advance(Duration.ofDays(-8));
        log.info("old");
        clock.advance(Duration.ofDays(8));
        log.info("é".repeat(LONGEST_LINE));
        hurryUntil(2, 1);

        assertThat(stored)
                .map(entry -> entry.line().replaceAll("é+", "é"))
                .containsExactlyInAnyOrder("first", "é...[truncated]");
        errWith("timestamp too old");
        assertThat(server.requests).hasSize(1);
    }

    /** The entries are a minute apart, from 03:05:09, and each is longer than the one before. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "2 errors like: Max entry size '2' bytes exceeded for stream '{}'|ccc dddd",
                "entry for stream '{}' has timestamp too new: 2024-07-04T03:07:09Z|ccc dddd",
                "has timestamp too old: 2024-07-04T03:05:09Z, oldest acceptable timestamp is: 2024-07-04T05:06:30+02:00|a bb",
                "reason: 'entry out of order', user 'fake', total ignored: 3 out of 4 for stream: {}|a bb ccc",
                "entry too far behind, oldest acceptable timestamp is: 2024-07-04T03:06:00Z; max entry size '3' bytes|a dddd"
            })
    void whatA400RefusesGoesToTheFallbackAndNothingIsSentAgain(String refusal, String refused) {
        server.handler = (request, out) -> answer(out, 400, refusal);
        configure(config -> config.appender(
                        "a",
                        "loki",
                        it -> set(it.pattern("%m"), "url=" + server.url(), "batch-wait=1h", "fallback=spare"))
                .appender("spare", "console", it -> it.pattern("%m ")));
        for (String message : new String[] {"a", "bb", "ccc", "dddd"}) {
            log.info(message);
            clock.advance(Duration.ofMinutes(1));
        }
        engine.flush();

        assertThat(out()).isEqualTo(refused + " ");
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void eachStreamHasARequestOfItsOwnSoThatNoRefusalIsHidden() {
        start();
        log.info("one");
        log.warn("two");
        log.info("three");
        hurryUntil(3, 0);

        assertThat(server.bodies())
                .map(body -> StrictJson.parse(body).get("streams").size())
                .containsExactly(1, 1);
    }

    private void refuseStreams(Predicate<String> refused, String why) {
        server.handler = (request, out) -> {
            if (refused.test(request.body())) {
                answer(out, 400, why);
            } else {
                push(request, out);
            }
        };
    }

    @Test
    void aRequiredLabelIsNotLeftOutWhenItIsEmpty() {
        refuseStreams(body -> !body.contains("team"), "missing required labels team for user fake for stream {}");
        start("labels.app=shop", "labels.team=%X{team}");
        log.info("without");
        MDC.put("team", "red");
        log.info("with");
        hurryUntil(2, 0);

        assertThat(stored)
                .map(Entry::stream)
                .containsExactlyInAnyOrder(
                        "{\"app\":\"shop\",\"team\":\"none\"}", "{\"app\":\"shop\",\"team\":\"red\"}");
    }

    @Test
    void aStreamWhoseLabelsAreRefusedHoldsUpNoOther() {
        refuseStreams(body -> body.contains("warn"), "missing required labels owner for user fake for stream {}");
        start();
        log.warn("refused");
        log.info("taken");
        hurryUntil(1, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "401,no org id,text/plain",
        "260,ingestion blocked for user,text/plain",
        "400,has 9 label names; limit 8,text/plain",
        "400,missing required labels owner for user fake,text/plain",
        "200,Sign in,text/html"
    })
    void eventsOutlastAWrongSetUp(int status, String body, String type) {
        server.handler = (request, out) -> answer(out, status, body, "Content-Type: " + type);
        start();
        log.info("kept");
        engine.flush();
        errWith("until its set-up is corrected");
        server.handler = this::push;

        hurryUntil(1, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "labels.my-app=x,is not a label's name",
        "labels.__own=x,is not a label's name",
        "labels.app=%nonsense,nonsense",
        "tenant=a/b,may have only letters"
    })
    void refuses(String option, String why) {
        assertRefused(why, option);
    }

    @Test
    void refusesMoreLabelsThanLokiTakes() {
        assertRefused(
                "at most 15",
                IntStream.range(0, 16).mapToObj(i -> "labels.l" + i + "=x").toArray(String[]::new));
    }
}
