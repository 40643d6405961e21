package io.plop.internal.plugin.http;

import static io.plop.testing.WebServer.answer;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.StrictJson;
import io.plop.testing.WebServer;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Answers that a real server cannot be made to give at will. {@link OpenSearchTest} has the others. */
class ElasticsearchTest extends WebRig {
    private static final String CREATED = "{\"status\":201}";

    ElasticsearchTest() {
        super("elasticsearch", "index=logs-%d");
        answerEach(message -> CREATED);
    }

    private static List<JsonNode> lines(String body, int first) {
        List<String> lines = body.lines().toList();
        return IntStream.range(0, lines.size() / 2)
                .mapToObj(i -> StrictJson.parse(lines.get(2 * i + first)))
                .toList();
    }

    private static List<String> messages(String body) {
        return lines(body, 1).stream()
                .map(document -> document.get("message").stringValue())
                .toList();
    }

    private static String error(int status, String type, String reason) {
        return "{\"status\":%d,\"error\":{\"type\":\"%s\",\"reason\":\"%s\"}}".formatted(status, type, reason);
    }

    private void answerEach(Function<String, String> item) {
        server.handler = (request, out) -> {
            StringJoiner items = new StringJoiner(",", "{\"errors\":true,\"items\":[", "]}");
            messages(request.body()).forEach(message -> items.add("{\"create\":" + item.apply(message) + "}"));
            answer(out, 200, items.toString());
        };
    }

    @Test
    void eachDocumentIsCreatedInTheIndexOfItsOwnDayUnderAnIdOfItsOwn() {
        start("url=" + server.url() + "/behind/proxy/");
        log.info("a\nb");
        clock.advance(Duration.ofDays(1));
        log.info("c");
        hurryUntil(2, 0);

        WebServer.Request request = server.requests.get(0);
        assertThat(request.target()).startsWith("POST /behind/proxy/_bulk?");
        assertThat(request.headers()).containsEntry("Content-Type", "application/x-ndjson");
        assertThat(request.body()).endsWith("\"ecs\":{\"version\":\"8.11\"}}\n");
        assertThat(messages(request.body())).containsExactly("a\nb", "c");
        assertThat(lines(request.body(), 0))
                .map(action -> action.at("/create/_index").stringValue())
                .containsExactly("logs-2024.07.04", "logs-2024.07.05");
        assertThat(lines(request.body(), 0))
                .map(action -> action.at("/create/_id").stringValue())
                .doesNotHaveDuplicates();
    }

    @Test
    void theDateOfAnIndexMayNameItsZone() {
        start("index=logs-%d{yyyy.MM.dd.xxxx, America/Lima}");
        log.info("m");
        hurryUntil(1, 0);

        assertThat(server.requests.get(0).body()).contains("logs-2024.07.03.-0500");
    }

    @Test
    void onlyItemsThatMayPassAreSentAgain() {
        answerEach(message -> switch (server.requests.size() == 1 ? message : "") {
            case "busy" -> error(429, "es_rejected_execution_exception", "queue is full");
            case "wrong" -> error(400, "document_parsing_exception", "failed to parse field [n]");
            case "no shard" -> error(503, "unavailable_shards_exception", "primary shard is not active");
            case "known" -> error(409, "version_conflict_engine_exception", "document already exists");
            default -> CREATED;
        });
        start();
        Stream.of("first", "busy", "wrong", "no shard", "known", "last").forEach(log::info);
        hurryUntil(5, 1);

        assertThat(server.bodies()).hasSize(2);
        assertThat(messages(server.bodies().get(1))).containsExactly("busy", "no shard");
        errWith("failed to parse field [n]");
    }

    @Test
    void aServerThatTakesPartOfEachRequestIsNotFailing() {
        answerEach(message -> Integer.parseInt(message) < 10 - server.requests.size()
                ? error(429, "es_rejected_execution_exception", "queue is full")
                : CREATED);
        start();
        logNumbers(0, 10);
        engine.flush();

        assertThat(counters().written()).isEqualTo(10);
        assertThat(err()).isEmpty();
    }

    @Test
    void aDocumentThatAlwaysMeetsAnInternalErrorHoldsUpNoOther() {
        answerEach(message -> message.equals("odd") ? error(500, "exception", "crashed") : CREATED);
        start();
        Stream.of("first", "odd", "last").forEach(log::info);
        hurryUntil(2, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"reason\":\"failed to parse\",\"caused_by\":{\"reason\":\"_id must be unset or set to [x] but was [y]\"}",
                "\"reason\":\"Document ID is not supported in create/index operation request\""
            })
    void anIndexThatRefusesIdsGetsItsEventsWithout(String error) {
        answerEach(message -> server.bodies().get(server.requests.size() - 1).contains("\"_id\"")
                ? "{\"status\":400,\"error\":{" + error + "}}"
                : CREATED);
        start();
        logNumbers(0, 3);
        hurryUntil(3, 0);

        assertThat(server.requests).hasSize(2);
    }

    @Test
    void aDocumentInTheFailureStoreHasFailed() {
        server.handler = (request, out) -> answer(out, 200, """
                {"errors":false,"items":[{"create":{"status":201}},{"create":{"status":201,"failure_store":"used"}}]}""");
        start();
        logNumbers(0, 2);
        hurryUntil(1, 1);

        assertThat(server.requests.get(0).target()).contains("items.*.failure_store");
    }

    @Test
    void aReplayHasTheSameIds() {
        server.handler = (request, out) -> out.close();
        start("delivery=journaled", "journal=~j");
        logNumbers(0, 3);
        engine.shutdown();
        answerEach(message -> CREATED);
        start("delivery=journaled", "journal=~j");
        hurryUntil(3, 0);

        assertThat(server.bodies())
                .hasSizeGreaterThan(1)
                .containsOnly(server.bodies().get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "403,security_exception,action is unauthorized,set-up",
        "404,index_not_found_exception,no such index,set-up",
        "400,illegal_argument_exception,no write index is defined for alias,set-up",
        "400,validation_exception,this action would add [2] total shards,set-up",
        "429,cluster_block_exception,disk usage exceeded flood-stage watermark,will try again"
    })
    void eventsOutlastAFaultOfTheIndex(int status, String type, String reason, String said) {
        answerEach(message -> error(status, type, reason));
        start();
        log.info("kept");
        engine.flush();
        assertThat(errWith(reason)).contains(said);
        answerEach(message -> CREATED);

        hurryUntil(1, 0);
    }

    @Test
    void anEarlierDaysIndexThatIsClosedHoldsUpNothing() {
        answerEach(message -> message.equals("late") ? error(400, "index_closed_exception", "closed") : CREATED);
        start();
        log.info("late");
        clock.advance(Duration.ofDays(1));
        log.info("today");

        hurryUntil(1, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<html>Sign in</html>", "", "{\"errors\":true,\"items\":[]}"})
    void anAnswerOfAnotherApiIsNoReceipt(String body) {
        server.handler = (request, out) -> answer(out, 200, body);
        start();
        log.info("m");
        engine.flush();

        errWith("this is not the bulk API");
        assertThat(counters().written()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "index=,needs 'index'",
        "index=Logs,is not the name of an index",
        "index=logs-%level,is not the name of an index",
        "index=logs-%d{bb},wrong date pattern",
        "layout.pattern=%m,must write JSON",
        "layout=simple,must write JSON"
    })
    void refuses(String option, String why) {
        assertRefused(why, option);
    }
}
