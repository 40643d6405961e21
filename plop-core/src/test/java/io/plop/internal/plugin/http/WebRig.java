package io.plop.internal.plugin.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import io.plop.testing.WebServer;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** An appender of one type that posts to a server of the test's. */
abstract class WebRig extends Rig {
    final WebServer server = new WebServer();

    private final String type;
    private final String[] usualOptions;

    WebRig(String type, String... usualOptions) {
        this.type = type;
        this.usualOptions = usualOptions;
    }

    @BeforeEach
    final void startServer() throws IOException {
        server.start();
    }

    @AfterEach
    final void stopServer() throws IOException {
        // Else the shutdown would wait for a server that the test has left failing.
        server.handler = (request, out) -> WebServer.answer(out, 401, "");
        engine.shutdown();
        server.close();
    }

    /** Nothing leaves before a flush or a full batch. */
    final void start(String... options) {
        appender(
                type,
                Stream.of(new String[] {"url=" + server.url(), "batch-wait=1h"}, usualOptions, options)
                        .flatMap(Stream::of)
                        .toArray(String[]::new));
    }

    final void assertRefused(String why, String... options) {
        assertThat(mistakes(() -> start(options)))
                .singleElement()
                .asString()
                .contains(why)
                .doesNotContain("hunter2");
    }
}
