package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class RequestScopeTest extends WebRig {
    private static final Logger LOG = log("shop");
    private static final String YAML = """
            spring.reactor.context-propagation: auto
            plop:
              debug-on-error.loggers: [shop]
              loggers.shop.appenders: [app]
              appenders.app: {type: file, file: "${folder}/app.log", layout.pattern: "%msg%n"}
            """;

    @ResponseStatus(HttpStatus.NOT_FOUND)
    @SuppressWarnings("serial")
    static class Missing extends RuntimeException {}

    private static ResponseEntity<String> end(String how) {
        LOG.debug("{} ends", how);
        switch (how) {
            case "throws" -> throw new IllegalStateException("broken");
            case "misses" -> throw new Missing();
            case "refuses" -> throw new ResponseStatusException(HttpStatus.CONFLICT);
            case "gives-up" -> throw new ResponseStatusException(HttpStatus.BAD_GATEWAY);
            case "logs" -> log("other").error("trouble");
            default -> {}
        }
        return ResponseEntity.status(how.equals("answers") ? 503 : 200).body("");
    }

    @RestController
    @EnableAutoConfiguration
    static class Shop {
        @GetMapping("/plain/{how}")
        ResponseEntity<String> plain(@PathVariable String how) {
            LOG.debug("{} begins", how);
            return end(how);
        }

        @GetMapping("/callable/{how}")
        Callable<ResponseEntity<String>> callable(@PathVariable String how) {
            LOG.debug("{} begins", how);
            return () -> end(how);
        }

        @GetMapping("/mono/{how}")
        Mono<ResponseEntity<String>> mono(@PathVariable String how) {
            LOG.debug("{} begins", how);
            return Mono.just(how).publishOn(Schedulers.parallel()).map(RequestScopeTest::end);
        }
    }

    @ParameterizedTest
    @CsvSource({"SERVLET, plain callable mono", "REACTIVE, plain mono"})
    void onlyAFailedRequestShowsItsDebugEvents(WebApplicationType type, String styles) throws Exception {
        serve(type, Shop.class, YAML);
        List<String> expected = new ArrayList<>();
        for (String style : List.of(styles.split(" "))) {
            assertThat(status(style + "/works")).isEqualTo(200);
            assertThat(status(style + "/refuses")).isEqualTo(409);
            assertThat(status(style + "/misses")).isEqualTo(404);
            for (String how : List.of("throws", "gives-up", "logs", "answers")) {
                status(style + "/" + how);
                expected.addAll(List.of(how + " begins", how + " ends"));
                // The answer may be out before the filter is done.
                Awaitility.await(style)
                        .pollDelay(Duration.ZERO)
                        .untilAsserted(() -> assertThat(lines("app.log")).isEqualTo(expected));
            }
        }
        assertThat(output.getErr()).doesNotContain("Plop:");
    }
}
