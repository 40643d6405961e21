package io.plop.requests;

import io.plop.LogScope;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A controller for both web stacks, whose requests end as their paths say. */
@RestController
@EnableAutoConfiguration
@Import(Shop.Advice.class)
class Shop {
    private static final Logger LOG = LoggerFactory.getLogger("shop");

    final Semaphore waiting = new Semaphore(0);

    @RestControllerAdvice
    static class Advice {
        @ExceptionHandler(ArithmeticException.class)
        ResponseEntity<String> advise() {
            return ResponseEntity.status(502).body("");
        }
    }

    @ExceptionHandler(UnsupportedOperationException.class)
    ResponseEntity<String> handle() {
        return ResponseEntity.status(501).body("");
    }

    private static ResponseEntity<String> end(String how) {
        LOG.debug("detail of {}", how);
        LOG.info("working on {}", how);
        LogScope.annotate("order", how);
        return switch (how) {
            case "throws" -> throw new IllegalStateException("cause of throws", new Exception("root"));
            case "truncated" -> throw new UncheckedIOException(new EOFException("cause of truncated"));
            case "handled" -> throw new UnsupportedOperationException("cause of handled");
            case "advised" -> throw new ArithmeticException("cause of advised");
            case "gives-up" ->
                throw new ResponseStatusException(
                        HttpStatus.SERVICE_UNAVAILABLE, "later", new IllegalStateException("cause of gives-up"));
            case "leaks" -> throw new IllegalStateException("password=hunter2");
            case "refuses" -> throw new ResponseStatusException(HttpStatus.CONFLICT);
            case "answers" -> ResponseEntity.status(504).body("");
            default -> ResponseEntity.ok("");
        };
    }

    @RequestMapping("/plain/{how}")
    ResponseEntity<String> plain(@PathVariable("how") String how) {
        return end(how);
    }

    @GetMapping("/callable/{how}")
    Callable<ResponseEntity<String>> callable(@PathVariable("how") String how) {
        return () -> end(how);
    }

    @GetMapping("/mono/{how}")
    Mono<ResponseEntity<String>> mono(@PathVariable("how") String how) {
        return Mono.just(how).publishOn(Schedulers.parallel()).map(Shop::end);
    }

    @GetMapping("/late")
    Mono<ResponseEntity<String>> late() {
        return Mono.delay(Duration.ofMillis(5)).map(tick -> end("works"));
    }

    @GetMapping(path = "/stream", produces = "text/event-stream")
    Flux<Long> stream() {
        return Flux.interval(Duration.ofMillis(5)).onBackpressureDrop();
    }

    @GetMapping(path = "/breaks", produces = "text/event-stream")
    Flux<String> breaks() {
        return Flux.just("first")
                .concatWith(Mono.fromCallable(() -> {
                            waiting.acquire();
                            return "second";
                        })
                        .subscribeOn(Schedulers.boundedElastic())
                        .then(Mono.error(() -> new IllegalStateException("cause of breaks"))));
    }

    @GetMapping("/never")
    Mono<String> never() {
        waiting.release();
        return Mono.never();
    }
}
