package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.plop.Logger;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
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

    @RestController
    @EnableAutoConfiguration
    static class Polling {
        static final Set<AsyncContext> WAITING = ConcurrentHashMap.newKeySet();

        @GetMapping("/start/{status}")
        void start(@PathVariable int status, HttpServletRequest request, HttpServletResponse response) {
            LOG.debug("{} begins", status);
            AsyncContext async = request.startAsync();
            WAITING.add(async);
            async.addListener(new Leaving());
            // As a long poll is answered: from a thread that knows nothing of the request.
            new Thread(() -> async.start(() -> {
                        LOG.debug("{} goes on", status);
                        response.setStatus(status);
                        async.complete();
                    }))
                    .start();
        }
    }

    private static final class Leaving implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            LOG.debug("leaves");
            Polling.WAITING.remove(event.getAsyncContext());
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }

    @Test
    void theScopeFollowsAnAsyncContextsTasksAndListeners() throws Exception {
        serve(WebApplicationType.SERVLET, Polling.class, YAML);
        assertThat(status("start/200")).isEqualTo(200);
        assertThat(status("start/500")).isEqualTo(500);

        eventually(() -> {
            assertThat(lines("app.log")).containsExactly("500 begins", "500 goes on", "leaves");
            assertThat(Polling.WAITING).isEmpty();
        });
    }

    @Test
    void whatTheCapHasCostIsCounted() throws Exception {
        MeterRegistry meters = serve(
                        WebApplicationType.SERVLET,
                        Shop.class,
                        YAML,
                        "--plop.debug-on-error.max-total-size=1KB",
                        "--plop.requests.log=none",
                        "--management.endpoints.web.exposure.include=plop")
                .getBean(MeterRegistry.class);
        double before = meters.get("plop.debug.dropped").functionCounter().count();
        status("plain/logs");

        assertThat(lines("app.log")).hasSize(2).endsWith("logs ends");
        assertThat(meters.get("plop.debug.dropped").functionCounter().count()).isEqualTo(before + 1);
        assertThat(meters.get("plop.debug.held").gauge().value()).isZero();
        assertThat(json("actuator/plop").at("/debugOnError/dropped").asDouble()).isEqualTo(before + 1);
    }
}
