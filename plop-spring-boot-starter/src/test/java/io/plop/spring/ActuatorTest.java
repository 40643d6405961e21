package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.JsonNode;

class ActuatorTest extends WebRig {

    @Configuration
    @EnableAutoConfiguration
    static class Web {
        @Bean
        Appender fragile() {
            return event -> {
                if (event.message().equals("break")) {
                    throw new IOException("disk full");
                }
            };
        }
    }

    private void run(String... arguments) {
        serve(WebApplicationType.SERVLET, Web.class, """
                management: {endpoints.web.exposure.include: "*", endpoint.health.show-details: always}
                logging.group.shop: shop.a, shop.b
                plop:
                  metrics.logback-events: true
                  loggers.pager.appenders: [fragile]
                  appenders:
                    app: {type: file, file: "${folder}/app.log", layout: simple}
                    fragile: {type: bean}
                """, arguments);
    }

    private JsonNode get(String path) throws Exception {
        return json("actuator/" + path);
    }

    private void post(String path, String json) throws Exception {
        assertThat(call("POST", "actuator/" + path, json).body()).isEmpty();
    }

    private long count(String metric) throws Exception {
        return get("metrics/" + metric).at("/measurements/0/value").asLong();
    }

    @Test
    void loggersLogfileMetricsAndHealth() throws Exception {
        run();
        post("loggers/shop", "{\"configuredLevel\": \"DEBUG\"}");
        log("shop.b").debug("seen");
        assertThat(get("loggers").at("/loggers/shop.a/effectiveLevel").asString())
                .isEqualTo("DEBUG");
        post("loggers/shop.b", "{}");
        log("shop.b").debug("hidden");
        assertThat(call("GET", "actuator/logfile", "").body())
                .contains("DEBUG - seen")
                .doesNotContain("hidden");

        long failedBefore = count("plop.appender.failed?tag=appender:fragile");
        log("pager").error("fine");
        log("pager").alert("break");
        assertThat(count("plop.events?tag=level:alert")).isEqualTo(1);
        assertThat(count("logback.events?tag=level:error")).isEqualTo(2);
        assertThat(count("plop.appender.failed?tag=appender:fragile")).isEqualTo(failedBefore + 1);
        assertThat(count("plop.appender.written?tag=appender:app")).isPositive();

        JsonNode health = get("health");
        assertThat(health.get("status").asString()).isEqualTo("UP");
        assertThat(health.at("/components/plop/details/fragile/error").asString())
                .contains("disk full");
    }

    @Test
    void aFailingAppenderCanTakeTheApplicationDownUntilItRecovers() throws Exception {
        run("--plop.health.down-on-failure=true");
        log("pager").error("break");
        assertThat(get("health").get("status").asString()).isEqualTo("DOWN");
        log("pager").error("fine");
        assertThat(get("health").get("status").asString()).isEqualTo("UP");
    }

    @ParameterizedTest
    @CsvSource({
        "plop.enabled=off, defaults.enabled=true, false",
        "ping.enabled=true, defaults.enabled=false, false",
        "plop.enabled=yes, defaults.enabled=false, true"
    })
    void theHealthIndicatorObeysBootsSwitches(String own, String all, boolean shown) throws Exception {
        run("--management.health." + own, "--management.health." + all);

        assertThat(get("health").get("components").has("plop")).isEqualTo(shown);
    }

    @Test
    void theLogfileEndpointFollowsALiveFileWhoseNameChanges() throws Exception {
        run(
                "--plop.appenders.file.type=rolling-file",
                "--plop.appenders.file.layout=simple",
                "--plop.appenders.file.archive=" + folder.resolve("dated.%d.%i.log"),
                "--plop.appenders.file.max-file-size=1",
                "--plop.loggers.dated.appenders=file",
                "--plop.root.appenders=app");
        log("dated").info("first");
        log("dated").info("second");

        assertThat(call("GET", "actuator/logfile", "").body().strip()).isEqualTo("INFO - second");
    }

    @Test
    void anEventThatGoesToTheDefaultFileIsCounted() throws Exception {
        run("--plop.appenders.app.file=" + folder + "/%X{tenant}.log");
        long before = count("plop.appender.diverted?tag=appender:app");
        MDC.put("tenant", "a/b");
        log("a").info("event");
        MDC.remove("tenant");

        assertThat(count("plop.appender.diverted?tag=appender:app")).isEqualTo(before + 1);
    }

    @Test
    void theLogfileEndpointServesTheFileThatItsOwnKeyNames() throws Exception {
        run("--management.endpoint.logfile.external-file=" + Files.writeString(folder.resolve("other.log"), "other"));

        assertThat(call("GET", "actuator/logfile", "").body()).isEqualTo("other");
    }

    @Test
    void theLogfileEndpointFollowsAnAdjustedBuiltInFile() throws Exception {
        run(
                "--logging.file.name=" + folder.resolve("unused.log"),
                "--plop.appenders.file.file=" + folder.resolve("moved.log"));
        log("a").info("event");

        assertThat(call("GET", "actuator/logfile", "").body()).contains(": event");
    }
}
