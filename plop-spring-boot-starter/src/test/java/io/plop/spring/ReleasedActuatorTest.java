package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.JsonNode;

/** Scripts, dashboards and alerts still find the fields and metrics that the manual of a release showed. */
class ReleasedActuatorTest extends WebRig {
    private static final List<String> COUNTS = List.of("written", "dropped", "failed", "ignored", "diverted");

    @Configuration
    @EnableAutoConfiguration
    static class Web {
        @Bean
        Appender fragile() {
            return event -> {
                throw new IOException("disk full");
            };
        }
    }

    @Test
    void fieldsAndMetricsAreKept() throws Exception {
        serve(WebApplicationType.SERVLET, Web.class, """
                management: {endpoints.web.exposure.include: "*", endpoint.health.show-details: always}
                plop:
                  debug-on-error.loggers: [shop.web]
                  root.appenders: [kept]
                  loggers.pager.appenders: [fragile]
                  appenders:
                    kept: {type: file, file: "${folder}/kept.log", delivery: journaled}
                    idle: {type: discard}
                    fragile: {type: bean}
                """);
        log("pager").error("lost");

        JsonNode pipeline = json("actuator/plop");
        assertThat(pipeline.propertyNames())
                .contains("loggers", "filters", "debugFor", "debugOnError", "temporaryLevels");
        assertThat(pipeline.at("/appenders/kept").propertyNames()).contains("type", "file", "delivery", "filters");
        assertThat(pipeline.at("/appenders/idle/state").asString()).isEqualTo("unused");
        for (JsonNode appenders :
                List.of(pipeline.get("appenders"), json("actuator/health/plop").get("details"))) {
            assertThat(appenders.get("kept").propertyNames())
                    .containsAll(COUNTS)
                    .contains("pending");
            assertThat(appenders.at("/kept/state").asString()).isEqualTo("ok");
            assertThat(appenders.at("/fragile/state").asString()).isEqualTo("failing");
            assertThat(appenders.at("/fragile/error").asString()).contains("disk full");
        }

        JsonNode explanation = json("actuator/plop/shop?level=debug");
        assertThat(explanation.propertyNames()).contains("logger", "level", "written", "effectiveLevel", "setBy");
        assertThat(explanation.at("/appenders/0").propertyNames()).contains("name", "via", "written", "because");
        assertThat(call("POST", "actuator/plop/shop", """
                {"level": "debug", "key": "user", "value": "bob"}""").body())
                .contains(
                        "\"logger\":\"shop\"",
                        "\"level\":\"DEBUG\"",
                        "\"key\":\"user\"",
                        "\"value\":\"bob\"",
                        "\"until\"");

        for (String count : COUNTS) {
            assertThat(unitOf("plop.appender." + count + "?tag=appender:kept")).isEqualTo("events");
        }
        assertThat(unitOf("plop.events?tag=level:notice")).isEqualTo("events");
        assertThat(unitOf("plop.debug.dropped")).isEqualTo("events");
        assertThat(unitOf("plop.debug.held")).isEqualTo("bytes");
    }

    private String unitOf(String metric) throws Exception {
        return json("actuator/metrics/" + metric).get("baseUnit").asString();
    }
}
