package io.plop.requests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;

/** The manual's recipe for the bodies of failed requests. */
class LogbookTest extends AppRig {
    private String post(String how) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + "/plain/" + how))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"item\":\"mug\",\"password\":\"hunter2\"}"))
                .build();
        return idOf(HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.discarding()));
    }

    @Test
    void onlyAFailedRequestHasItsBodyWrittenAndThatWithoutItsSecrets() throws Exception {
        start(
                WebApplicationType.SERVLET,
                Shop.class,
                List.of("logbook"),
                "plop.debug-on-error.level=trace",
                "plop.debug-on-error.loggers=shop,org.zalando.logbook");
        String good = post("works");
        String bad = post("handled");
        closingOf(bad);
        context.close();

        assertThat(linesOf(good)).extracting(Line::message).containsExactly("working on works");
        assertThat(linesOf(bad))
                .filteredOn(line -> line.text("logger_name").startsWith("org.zalando.logbook"))
                .extracting(Line::message)
                .satisfiesExactly(
                        request -> assertThat(request).contains("\"item\":\"mug\"", "password"),
                        response -> assertThat(response).contains("501"));
        assertThat(file()).noneMatch(line -> line.contains("hunter2"));
    }
}
