package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.LogScope;
import io.plop.internal.spi.work.Ending;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.JsonNode;

class EndpointTest extends WebRig {
    private static final String EXPOSED = "--management.endpoints.web.exposure.include=plop,loggers";

    @Configuration
    @EnableAutoConfiguration
    static class Web {}

    private void run(String... arguments) {
        serve(WebApplicationType.SERVLET, Web.class, """
                logging.level.shop.db: warn
                plop:
                  debug-for: [{key: token, values: [t0p], loggers: [shop.web]}]
                  loggers:
                    shop: {level: info, appenders: [all, errors]}
                    shop.db: debug
                    shop.audit: {appenders: [marked], additivity: false}
                  appenders:
                    all: {type: file, file: "${folder}/all.log", delivery: journaled}
                    errors:
                      type: discard
                      threshold: notice
                      filters: [{type: level-range, min: error}]
                    marked: {type: discard, filters: [{type: marker, marker: AUDIT}, deny-all]}
                """, arguments);
    }

    private List<String> explain(String query) throws Exception {
        return json("actuator/plop/" + query)
                .get("appenders")
                .valueStream()
                .map(each -> (each.get("name").asString() + " "
                                + each.get("written").asString() + " "
                                + each.path("because")
                                        .valueStream()
                                        .map(JsonNode::asString)
                                        .collect(Collectors.joining("; ")))
                        .strip())
                .toList();
    }

    @Test
    void showsThePipelineWithoutItsSecrets() throws Exception {
        run(EXPOSED);
        long before = json("actuator/plop").at("/appenders/errors/written").asLong();
        log("shop").error("one");
        JsonNode pipeline = json("actuator/plop");
        assertThat(pipeline.at("/appenders/errors/written").asLong()).isEqualTo(before + 1);
        assertThat(pipeline.at("/appenders/all").toString())
                .contains(
                        "\"type\":\"file\"",
                        "all.log",
                        "\"delivery\":\"journaled\"",
                        "\"state\":\"ok\"",
                        "\"pending\":");
        assertThat(pipeline.at("/loggers/shop/appenders").toString()).isEqualTo("[\"all\",\"errors\"]");
        assertThat(pipeline.at("/debugFor/0/values/0").asString()).isEqualTo("******");
    }

    @Test
    void explainsWhichSettingDecides() throws Exception {
        run(EXPOSED);
        assertThat(explain("shop.Cart"))
                .containsExactly(
                        "all yes",
                        "errors no below NOTICE, set by plop.appenders.errors.threshold (application.yml:12)",
                        "console yes");
        assertThat(explain("shop.Cart?level=warn"))
                .contains(
                        "errors no denied by the level-range filter at plop.appenders.errors.filters[0] (application.yml:13)");
        assertThat(explain("shop.Cart?level=debug"))
                .contains("all no below INFO, set by plop.loggers.shop.level (application.yml:5)");
        assertThat(explain("shop.db.Pool"))
                .contains("all no below WARN, set by logging.level.shop.db (application.yml:1)");
        assertThat(explain("shop.web?level=debug"))
                .contains("all maybe only if the MDC's 'token' matches plop.debug-for[0] (application.yml:3)");
        assertThat(explain("shop.audit"))
                .contains("all no logger shop.audit has additivity: false")
                .first()
                .asString()
                .startsWith("marked maybe depends on the marker filter")
                .contains("denied by the deny-all filter");

        call("POST", "actuator/loggers/shop.db", "{\"configuredLevel\": \"ERROR\"}");
        assertThat(json("actuator/plop/shop.db").get("setBy").asString()).contains("the loggers endpoint");
    }

    @Test
    void showsAndExplainsGlobalFilters() throws Exception {
        serve(WebApplicationType.SERVLET, Web.class, """
                plop.filters:
                  - {type: level-match, level: trace}
                  - {type: level-match, level: warn, accept-on-match: false}
                  - {type: marker, marker: AUDIT}
                """, EXPOSED);
        assertThat(json("actuator/plop").get("filters").toString())
                .isEqualTo("[\"level-match\",\"level-match\",\"marker\"]");
        assertThat(explain("shop?level=trace"))
                .containsExactly(
                        "console yes accepted by the level-match filter at plop.filters[0] (application.yml:2)");
        assertThat(explain("shop?level=debug"))
                .containsExactly(
                        "console maybe only if the marker filter at plop.filters[2] (application.yml:4) accepts it");
        assertThat(explain("shop?level=warn"))
                .containsExactly("console no denied by the level-match filter at plop.filters[1] (application.yml:3)");
        assertThat(explain("shop?level=info")).containsExactly("console yes");
    }

    @Test
    void setsLevelsThatEnd() throws Exception {
        run(EXPOSED);
        call("POST", "actuator/plop/shop", "{\"level\": \"trace\", \"key\": \"user\", \"value\": \"alice\"}");
        assertThat(log("shop.Cart").isTraceEnabled()).isFalse();
        try (LogScope scope = LogScope.open()) {
            scope.with("user", "alice")
                    .run(() -> assertThat(log("shop.Cart").isTraceEnabled()).isTrue());
        }

        call("POST", "actuator/plop/shop", "{\"level\": \"debug\", \"duration\": \"1h\"}");
        assertThat(json("actuator/loggers/shop").get("effectiveLevel").asString())
                .isEqualTo("DEBUG");
        assertThat(json("actuator/plop/shop.Cart").get("setBy").asString())
                .startsWith("a temporary level for shop, until");
        assertThat(json("actuator/plop").get("temporaryLevels")).hasSize(2);

        assertThat(call("DELETE", "actuator/plop/shop", "").statusCode()).isEqualTo(204);
        assertThat(json("actuator/plop").get("temporaryLevels")).isEmpty();
        assertThat(log("shop").isDebugEnabled()).isFalse();

        assertThat(call("POST", "actuator/plop/ROOT", "{\"level\": \"off\", \"duration\": \"1ms\"}")
                        .statusCode())
                .isEqualTo(200);
        eventually(() -> assertThat(output.getOut()).contains("Plop has ended the temporary level OFF for ROOT"));
    }

    @Test
    void setsALevelThatEndsForAGroup() throws Exception {
        run(EXPOSED, "--logging.group.money=shop.pay,bank");
        call("POST", "actuator/plop/sql", "{\"level\": \"debug\"}");
        call("POST", "actuator/plop/money", "{\"level\": \"debug\", \"key\": \"user\", \"value\": \"ann\"}");

        assertThat(log("org.hibernate.SQL").isDebugEnabled()).isTrue();
        assertThat(log("org.springframework.jdbc.core.JdbcTemplate").isDebugEnabled())
                .isTrue();
        assertThat(json("actuator/plop").at("/temporaryLevels/1/members").toString())
                .isEqualTo("[\"shop.pay\",\"bank\"]");
        assertThat(log("bank").isDebugEnabled()).isFalse();
        try (LogScope scope = LogScope.open()) {
            scope.with("user", "ann")
                    .run(() -> assertThat(log("bank").isDebugEnabled()).isTrue());
        }

        call("DELETE", "actuator/plop/sql", "");
        call("DELETE", "actuator/plop/money", "");
        assertThat(log("org.hibernate.SQL").isDebugEnabled()).isFalse();
        assertThat(json("actuator/plop").get("temporaryLevels")).isEmpty();
    }

    @Test
    void explainsAndCountsWhatScopesHold() throws Exception {
        serve(WebApplicationType.SERVLET, Web.class, """
                management.endpoints.web.exposure.include: [plop, metrics]
                plop.requests: {sample: 0, exempt-loggers: [audit]}
                plop.debug-on-error.loggers: [shop]
                plop.appenders.console.threshold: info
                """);
        long before = json("actuator/plop").at("/sampling/omitted").asLong();
        WorkUnit unit = WorkUnit.open("io.plop.requests", "1", ThreadContext.current());
        ThreadContext outside = unit.context().enter();
        log("shop").info("left out");
        outside.install();
        unit.close(false, true, () -> new Ending("", new HashMap<>(), null, null));

        assertThat(json("actuator/plop").at("/sampling/omitted").asLong()).isGreaterThan(before);
        assertThat(json("actuator/metrics/plop.sampling.omitted")
                        .at("/measurements/0/value")
                        .asLong())
                .isGreaterThan(before);
        assertThat(explain("shop")).singleElement().asString().startsWith("console maybe in a request or job");
        assertThat(explain("audit")).containsExactly("console yes");
        assertThat(explain("shop?level=warn")).containsExactly("console yes");
        assertThat(explain("shop?level=debug"))
                .singleElement()
                .asString()
                .contains("console maybe", "only if no other appender takes it");
    }

    @Test
    void refusesWrongRequestsAndChangesNothing() throws Exception {
        run(EXPOSED, "--spring.web.error.include-message=always");
        assertThat(status("actuator/plop/shop?level=off")).isEqualTo(400);
        assertThat(call("POST", "actuator/plop/shop", "{\"level\": \"debg\"}").body())
                .contains("did you mean 'debug'");
        for (String json : List.of(
                "{}",
                "{'level': 'debug', 'duration': '8d'}",
                "{'level': 'debug', 'duration': '10'}",
                "{'level': 'debug', 'key': 'user'}")) {
            assertThat(call("POST", "actuator/plop/shop", json.replace('\'', '"'))
                            .statusCode())
                    .as(json)
                    .isEqualTo(400);
        }
        assertThat(json("actuator/plop").get("temporaryLevels")).isEmpty();
    }

    @Test
    void followsActuatorsRules() throws Exception {
        run();
        assertThat(status("actuator/plop")).isEqualTo(404);
        run(EXPOSED, "--management.endpoint.plop.access=read-only");
        assertThat(status("actuator/plop")).isEqualTo(200);
        assertThat(call("POST", "actuator/plop/shop", "{\"level\": \"debug\"}").statusCode())
                .isEqualTo(405);
    }
}
