package io.plop.boot3;

import io.plop.Logger;
import org.slf4j.MDC;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@EnableAutoConfiguration
class App {
    private final Logger log;

    private final AsyncTaskExecutor executor;

    App(Logger log, AsyncTaskExecutor executor) {
        this.log = log;
        this.executor = executor;
    }

    @GetMapping("/hello")
    String hello() {
        log.debug("hello {}", "world");
        return MDC.get("traceId");
    }

    @GetMapping("/fail")
    void fail() throws Exception {
        executor.submit(() -> log.trace("on another thread")).get();
        throw new ResponseStatusException(HttpStatus.BAD_GATEWAY);
    }
}
