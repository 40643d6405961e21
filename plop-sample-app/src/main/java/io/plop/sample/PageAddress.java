package io.plop.sample;

import io.plop.Logger;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Says at start-up where the log can be read. */
@Component
class PageAddress {
    private final Logger log;

    PageAddress(Logger log) {
        this.log = log;
    }

    @EventListener
    void print(WebServerInitializedEvent event) {
        log.notice(
                "See the logs at http://127.0.0.1:{}/actuator/logs",
                event.getWebServer().getPort());
    }
}
