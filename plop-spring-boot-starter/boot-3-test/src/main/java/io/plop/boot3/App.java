package io.plop.boot3;

import io.plop.Logger;
import org.slf4j.MDC;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@EnableAutoConfiguration
class App {
    private final Logger log;

    App(Logger log) {
        this.log = log;
    }

    @GetMapping("/hello")
    String hello() {
        log.debug("hello {}", "world");
        return MDC.get("traceId");
    }
}
