package io.plop.sample;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.ThreadLocalRandom;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** With the profile {@code traffic}, the shop calls itself, so that its page has something to show. */
@Component
@Profile("traffic")
@EnableScheduling
class Customers {
    private static final String BASKET =
            "{\"customer\": {\"firstName\": \"Ada\", \"lastName\": \"Byron\"}, \"item\": \"%s\", \"quantity\": 1}";
    private static final String PAYMENT = "{\"order\": %d, \"card\": \"%s\", \"token\": \"tok-demo\"}";

    private final HttpClient client = HttpClient.newHttpClient();
    private final Environment environment;
    private long visits;

    Customers(Environment environment) {
        this.environment = environment;
    }

    /** A payment fails on the first visit, and on every ninth after it. */
    @Scheduled(fixedDelay = 1000)
    void visit() throws IOException, InterruptedException {
        post("/orders", BASKET.formatted(visits % 7 == 6 ? "teapot" : "mug"));
        for (int left = ThreadLocalRandom.current().nextInt(1, 4); left > 0; left--) {
            post("/payments", PAYMENT.formatted(1001 + visits, "4111 1111 1111 1111"));
        }
        if (visits % 9 == 0) {
            post("/payments", PAYMENT.formatted(1001 + visits, "5555 5555 5555 4444"));
        }
        visits++;
    }

    private void post(String path, String json) throws IOException, InterruptedException {
        URI address = URI.create("http://127.0.0.1:" + environment.getProperty("local.server.port") + path);
        HttpRequest request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        client.send(request, HttpResponse.BodyHandlers.discarding());
    }
}
