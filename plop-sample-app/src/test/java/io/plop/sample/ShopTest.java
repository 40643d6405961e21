package io.plop.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.plop.Plop;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.client.RestClient;

@ExtendWith(OutputCaptureExtension.class)
class ShopTest {

    @Test
    void withTrafficThePageHasAFailedPaymentToShow(@TempDir Path folder, CapturedOutput output) {
        try (ConfigurableApplicationContext shop = SpringApplication.run(
                ShopApplication.class,
                "--server.port=0",
                "--spring.profiles.active=traffic",
                "--shop.log-file=" + folder.resolve("shop.log"))) {
            String logs =
                    "http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + "/actuator/logs";
            assertThat(output.getOut()).contains("See the logs at " + logs);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(RestClient.create()
                                    .get()
                                    .uri(logs + "/errors")
                                    .retrieve()
                                    .body(String.class))
                            .contains("POST /payments 502"));
        }
    }

    @Test
    void anOrderShowsOnTheConsoleAndInTheFile(@TempDir Path folder, CapturedOutput output) throws Exception {
        Path file = folder.resolve("shop.log");
        try (ConfigurableApplicationContext shop = open(file)) {
            assertThat(order(shop, "mug")).isEqualTo(200);
            assertThat(order(shop, "piano")).isEqualTo(409);
        }

        assertThat(output.getOut())
                .contains("NOTICE Stock - The shop is open with {kettle=5, mug=40, teapot=2}")
                .contains("INFO   Checkout - Order 1001: 2 x mug for John Doe")
                .contains("WARN   Checkout - Cannot sell 2 x piano to John Doe")
                .doesNotContain("38 left");
        assertThat(file)
                .content()
                .contains("io.plop.sample.Checkout - Order 1001")
                .doesNotContain("john@example.com");
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void concurrentRequestsShowNoSecretAndAFloodIsFolded(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("shop.log");
        try (ConfigurableApplicationContext shop = open(file)) {
            List<Callable<Integer>> requests = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                int order = i;
                requests.add(() -> pay(shop, order, "4111 1111 1111 1111"));
                requests.add(() -> order(shop, "piano"));
            }
            assertThat(atOnce(requests)).containsOnly(200, 409);
            Plop.flush();
        }

        List<String> lines = Files.readAllLines(file);
        assertThat(lines)
                .filteredOn(line -> line.contains("card=******, token=******"))
                .hasSize(20);
        assertThat(file)
                .content()
                .doesNotContain("4111 1111", "tok-")
                .contains("that repeated: Cannot sell 2 x piano to John Doe");
        assertThat(lines.stream()
                        .filter(line -> line.contains("Cannot sell"))
                        .mapToInt(line -> line.contains("held back")
                                ? Integer.parseInt(line.replaceAll(".*held back (\\d+).*", "$1"))
                                : 1)
                        .sum())
                .isEqualTo(20);
    }

    @Test
    void amongConcurrentRequestsOnlyThoseThatFailShowTheirDebugLines(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("shop.log");
        try (ConfigurableApplicationContext shop = open(file)) {
            List<Callable<Integer>> requests = new ArrayList<>();
            for (int i = 0; i < 60; i++) {
                int order = i;
                requests.add(() -> pay(shop, order, order % 3 == 0 ? "5555 5555 5555 4444" : "4111 1111 1111 1111"));
            }
            assertThat(atOnce(requests)).containsOnly(200, 502);
        }
        List<String> messages = Files.readAllLines(file).stream()
                .map(line -> line.replaceFirst(".* - ", "").strip())
                .toList();
        assertThat(messages).filteredOn(message -> message.startsWith("Asking")).hasSize(20);
        for (int order = 0; order < 60; order += 3) {
            assertThat(messages)
                    .containsSubsequence(
                            "Asking the bank about card ****** for order " + order + " token=\"******\"",
                            "The bank did not answer for order " + order);
        }
    }

    @Test
    void aFailedPaymentEndsInAnEventWithItsIdOrderAndCause(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("shop.log");
        String id;
        try (ConfigurableApplicationContext shop = open(file)) {
            id = send(shop, "POST", "/payments", "{\"order\": 7, \"card\": \"5555 5555 5555 4444\"}")
                    .headers()
                    .firstValue("X-Request-Id")
                    .orElseThrow();
        }

        assertThat(Files.readAllLines(file))
                .filteredOn(line -> line.contains(id))
                .hasSize(4)
                .last()
                .asString()
                .contains("io.plop.requests - POST /payments 502 in ", "order=\"7\"");
        assertThat(file).content().contains("Caused by: java.net.SocketTimeoutException: The bank is down");
    }

    @Test
    void theEndpointExplainsAndLowersALevelWhileRequestsRun(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("shop.log");
        String stock = "/actuator/plop/io.plop.sample.Stock";
        try (ConfigurableApplicationContext shop = open(file)) {
            List<Callable<Integer>> orders = Collections.nCopies(6, () -> order(shop, "mug"));
            assertThat(send(shop, "GET", stock + "?level=debug", "").body())
                    .contains("\"written\":\"maybe\"", "plop.root.level (application.yml:");
            assertThat(atOnce(orders)).containsOnly(200);
            assertThat(post(shop, stock, "{\"level\": \"debug\", \"duration\": \"10m\"}"))
                    .isEqualTo(200);
            assertThat(atOnce(orders)).containsOnly(200);
            assertThat(send(shop, "DELETE", stock, "").statusCode()).isEqualTo(204);
            assertThat(atOnce(orders)).containsOnly(200);
            assertThat(send(shop, "GET", "/actuator/plop", "").body()).contains("\"temporaryLevels\":[]", "shop.log");
        }
        assertThat(Files.readAllLines(file))
                .filteredOn(line -> line.contains("mug taken"))
                .hasSize(6);
    }

    @Test
    void theLogbackProfileRunsFromTheXmlWithAJournalAndMasking(@TempDir Path folder, CapturedOutput output)
            throws Exception {
        Path file = folder.resolve("shop.log");
        try (ConfigurableApplicationContext shop = open(file, "logback")) {
            assertThat(order(shop, "mug")).isEqualTo(200);
            assertThat(pay(shop, 1001, "5555 5555 5555 4444")).isEqualTo(502);
            assertThat(send(shop, "GET", "/actuator/plop", "").body()).contains("FILE", "CONSOLE", "journaled");
            Plop.flush();
        }

        assertThat(file)
                .content()
                .contains("io.plop.sample.Stock - 2 x mug taken, 38 left")
                .contains("Asking the bank about card ****** for order 1001");
        assertThat(output.getOut()).contains(" --- [shop] ", ": Order 1001: 2 x mug for John Doe");
        assertThat(output.getErr()).isEmpty();
    }

    private static ConfigurableApplicationContext open(Path file, String... profiles) {
        SpringApplication shop = new SpringApplication(ShopApplication.class);
        shop.setAdditionalProfiles(profiles);
        return shop.run("--server.port=0", "--shop.log-file=" + file);
    }

    private static List<Integer> atOnce(List<Callable<Integer>> requests) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(8);
        List<Integer> statuses = new ArrayList<>();
        for (Future<Integer> status : clients.invokeAll(requests)) {
            statuses.add(status.get());
        }
        clients.shutdown();
        return statuses;
    }

    private static int pay(ConfigurableApplicationContext shop, int order, String card) throws Exception {
        return post(
                shop,
                "/payments",
                "{\"order\": %d, \"card\": \"%s\", \"token\": \"tok-%d\"}".formatted(order, card, order));
    }

    private static int order(ConfigurableApplicationContext shop, String item) throws Exception {
        String basket = """
                {"customer": {"firstName": "John", "lastName": "Doe", "email": "john@example.com"},
                 "item": "%s", "quantity": 2}""".formatted(item);
        return post(shop, "/orders", basket);
    }

    private static int post(ConfigurableApplicationContext shop, String path, String json) throws Exception {
        return send(shop, "POST", path, json).statusCode();
    }

    private static HttpResponse<String> send(
            ConfigurableApplicationContext shop, String method, String path, String json) throws Exception {
        URI uri = URI.create("http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + path);
        HttpRequest request = HttpRequest.newBuilder(uri)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }
}
