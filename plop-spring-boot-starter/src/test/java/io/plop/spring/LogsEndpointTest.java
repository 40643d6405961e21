package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.ConfigurationException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.MDC;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@SuppressWarnings("try") // An MDC entry is only there to be closed.
class LogsEndpointTest extends WebRig {
    @RestController
    @EnableAutoConfiguration
    static class Shop {
        @GetMapping("/throws/{id}")
        void fail(@PathVariable String id) {
            log(Shop.class.getName()).debug("charging {}", id);
            throw new IllegalStateException("order " + id, new ArithmeticException(id));
        }

        @GetMapping("/logs-and-throws/{id}")
        void logAndFail(@PathVariable String id) {
            RuntimeException failure = new UnsupportedOperationException(id);
            log("shop.Pay").error("Could not pay", failure);
            throw failure;
        }

        @GetMapping("/answers/{id}")
        ResponseEntity<Void> answer() {
            return ResponseEntity.status(502).build();
        }
    }

    private ConfigurableApplicationContext run(WebApplicationType type, String... arguments) {
        return serve(type, Shop.class, """
                management.endpoints.web.exposure.include: "*"
                spring.reactor.context-propagation: auto
                plop.logs.enabled: true
                """, arguments);
    }

    private List<String> messages(String query) throws Exception {
        return json("actuator/logs?" + query).get("events").findValuesAsString("message");
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void eventsAreFoundByEachParameter(WebApplicationType type) throws Exception {
        run(type);
        long cursor = json("actuator/logs").get("cursor").asLong();
        try (MDC.MDCCloseable unused = MDC.putCloseable("tenant", "acme")) {
            log("shop.Cart").info("Größe {}", 1);
        }
        log("shop.Cart.Item").atWarn().addKeyValue("sku", 77).log("second");
        log("shop.Carton").error("third", new IllegalStateException("Deep Down"));

        assertThat(messages("logger=shop")).containsExactly("third", "second", "Größe 1");
        assertThat(messages("logger=shop.Cart")).containsExactly("second", "Größe 1");
        assertThat(messages("logger=shop&level=warn&since=1h&q=")).containsExactly("third", "second");
        assertThat(messages("logger=shop&until=1h")).isEmpty();
        assertThat(messages("q=tenant%3Dacme")).containsExactly("Größe 1");
        assertThat(messages("q=gr%C3%B6%C3%9Fe")).containsExactly("Größe 1");
        assertThat(messages("q=sku%3D77")).containsExactly("second");
        assertThat(messages("q=deep%20down")).containsExactly("third");
        assertThat(messages("logger=shop&q=.*")).isEmpty();

        JsonNode page = json("actuator/logs?logger=shop&limit=1&after=" + cursor);
        JsonNode third = page.at("/events/0");
        assertThat(page.get("more").asBoolean()).isTrue();
        assertThat(third.at("/trace/0/text").asString()).isEqualTo("java.lang.IllegalStateException: Deep Down");
        assertThat(third.at("/trace/1/application").asBoolean()).isTrue();
        assertThat(third.at("/trace/2").has("application")).isFalse();
        assertThat(messages("logger=shop&before=" + third.get("id"))).containsExactly("second", "Größe 1");
        assertThat(messages("logger=shop&after=" + page.get("cursor"))).isEmpty();

        JsonNode chart = json("actuator/logs/chart?logger=shop");
        assertThat(chart.get("total").asInt()).isEqualTo(3);
        assertThat(chart.get("counts").propertyNames()).containsExactly("INFO", "WARN", "ERROR");
        assertThat(json("actuator/logs/chart?q=nowhere").get("total").asInt()).isZero();
        assertThat(json("actuator/logs/state").get("appenders").propertyNames()).containsExactly("console");
        assertThat(json("actuator/logs/files").get("files").asInt()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void aFailedRequestCountsOnceAndLeadsToItsDebugLines(WebApplicationType type) throws Exception {
        run(type, "--plop.debug-on-error.loggers=io.plop.spring");
        failAndFindTheDebugLines();
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void soItDoesWithNoOtherKeyWhileTheLogStaysAsItIs(WebApplicationType type) throws Exception {
        run(type, "--logging.file.name=${folder}/app.log", "--logging.structured.format.file=ecs");
        failAndFindTheDebugLines();

        assertThat(Files.readString(folder.resolve("app.log")))
                .contains("java.lang.ArithmeticException: ann")
                .doesNotContain("charging", "io.plop.requests", "requestId");
        assertThat(call("GET", "throws/ann", "").headers().firstValue("X-Request-Id"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "plop.debug-on-error.enabled=false, false",
        "plop.debug-on-error.enabled=false, true",
        "plop.debug-on-error=false, false"
    })
    void noDebugLineIsHeldIfDebugOnErrorIsTurnedOff(String off, boolean inFile) throws Exception {
        run(
                WebApplicationType.SERVLET,
                inFile ? "--plop.config=" + Files.writeString(folder.resolve("plop.properties"), off) : "--" + off);
        status("throws/ann");

        assertThat(json("actuator/logs/errors").get("errors")).hasSize(1);
        assertThat(messages("q=charging")).isEmpty();
    }

    @Test
    void theContainersErrorCountsIfTheClosingEventsLoggerIsOff() throws Exception {
        run(WebApplicationType.SERVLET, "--logging.level.io.plop.requests=off");
        status("throws/ann");

        assertThat(json("actuator/logs/errors").get("errors")).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void springsDebugLinesAboutItsOwnRequestsAreNotKept(WebApplicationType type) throws Exception {
        run(
                type,
                "--logging.level.org.springframework.web.servlet=debug",
                "--logging.level.org.springframework.web.reactive=debug");
        status("answers/ann");
        String cursor = json("actuator/logs?logger=org.springframework.web")
                .get("cursor")
                .asString();
        json("actuator/logs/errors");

        assertThat(messages("logger=org.springframework.web&q=answer")).isNotEmpty();
        assertThat(messages("logger=org.springframework.web&after=" + cursor))
                .noneMatch(line -> line.matches("(?is).*(actuator|errors).*"));
    }

    private void failAndFindTheDebugLines() throws Exception {
        for (String path : List.of("throws/", "logs-and-throws/", "answers/")) {
            for (String id : List.of("ann", "bob", "cid")) {
                status(path + id);
            }
        }
        eventually(() -> assertThat(messages("logger=io.plop.requests")).hasSize(9));

        JsonNode errors = json("actuator/logs/errors").get("errors");
        assertThat(errors.findValuesAsString("count")).as("%s", errors).containsExactly("3", "3", "3");
        assertThat(errors.findValuesAsString("template")).containsExactly("GET /answers/{id} 502");
        JsonNode thrown = errors.valueStream()
                .filter(error -> error.has("rootCause"))
                .findFirst()
                .orElseThrow();
        assertThat(thrown.get("rootCause").asString()).isEqualTo("java.lang.ArithmeticException");
        assertThat(thrown.get("frame").asString()).contains("Shop.fail(");
        assertThat(thrown.get("trend").valueStream().mapToInt(JsonNode::asInt).sum())
                .isEqualTo(3);
        assertThat(messages("q=" + thrown.get("requestId").asString())).anyMatch(line -> line.startsWith("charging"));
        assertThat(json("actuator/logs/volume").findValuesAsString("template"))
                .contains("GET /throws/{id} 500", "GET /answers/{id} 502");
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void aBadParameterIsNamedAndItsOwnRequestsLogNothing(WebApplicationType type) throws Exception {
        run(type, "--plop.requests.log=all", "--plop.requests.exclude=/assets/**");
        long cursor = json("actuator/logs").get("cursor").asLong();
        for (String query : List.of(
                "?level=loud",
                "?limit=0",
                "?limit=many",
                "?since=yesterday",
                "?until=12:00",
                "?after=-1",
                "?before=x",
                "?q=" + "x".repeat(1001),
                "/chart?level=loud",
                "/volume?minutes=16",
                "/files?limit=1001",
                "/files?from=app.log")) {
            String name = query.substring(query.indexOf('?') + 1, query.indexOf('='));
            assertThat(status("actuator/logs" + query)).as(query).isEqualTo(400);
            assertThat(json("actuator/logs" + query).get("error").asString()).startsWith(name + " ");
        }
        assertThat(status("actuator/logs/other")).isEqualTo(404);
        assertThat(messages("after=" + cursor)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void itMovesWithTheManagementPortAndBasePath(WebApplicationType type) throws Exception {
        String port = run(
                        type,
                        "--management.server.port=0",
                        "--management.server.address=127.0.0.1",
                        "--management.endpoints.web.base-path=/ops")
                .getEnvironment()
                .getProperty("local.management.port");
        log("shop").info("over here");
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/ops/logs?logger=shop"))
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("over here");
        assertThat(status("ops/logs")).isEqualTo(404);
    }

    @Test
    void nothingExistsOrIsKeptUnlessItIsEnabledAndExposed() throws Exception {
        for (String key : List.of("--plop.logs.enabled=", "--management.endpoints.web.exposure.include=plop")) {
            ConfigurableApplicationContext context = run(WebApplicationType.SERVLET, key);
            assertThat(status("actuator/logs")).isEqualTo(404);
            assertThat(status("actuator/logs/errors")).isEqualTo(404);
            assertThat(json("actuator/plop").get("appenders").propertyNames()).containsExactly("console");
            context.close();
        }
    }

    @Test
    void aWrongSizeStopsTheStart() {
        assertThatThrownBy(() -> run(WebApplicationType.SERVLET, "--plop.logs.max-size=1KB"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("plop.logs.max-size", "must be from 64KB to 1GB");
    }

    @Test
    void noAnswerHasASecret() throws Exception {
        write("app.log", "2020-01-01 INFO from an earlier run: password=hunter2\n");
        run(WebApplicationType.SERVLET, "--logging.file.name=${folder}/app.log");
        try (MDC.MDCCloseable unused = MDC.putCloseable("token", "hunter2")) {
            log("shop").error("joined password=" + "hunter2");
            log("shop").error("joined password=" + "hunter2" + " for {}", "ann");
            log("shop").error("known by its argument: {}=" + "hunter2", "password");
            log("shop").error("named {user} password=" + "hunter2", Map.of("user", "ann"));
            log("shop").atError().addKeyValue("secret", "hunter2").log("as an argument: password={}", "hunter2");
            log("shop").error("thrown", new IllegalStateException("password=hunter2"));
        }
        for (String path : List.of("", "/errors", "/volume", "/files")) {
            assertThat(call("GET", "actuator/logs" + path, "").body())
                    .contains("known by its argument")
                    .doesNotContain("hunter2");
        }
        assertThat(json("actuator/logs/volume").findValuesAsString("template")).contains("as an argument: password={}");
        assertThat(messages("q=hunter2")).isEmpty();
        assertThat(json("actuator/logs/files?q=hunter2").get("records")).isEmpty();
        assertThat(json("actuator/logs/files?q=earlier").get("records")).hasSize(1);
    }
}
