package io.plop.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

@ExtendWith(OutputCaptureExtension.class)
class ShopTest {

    @Test
    void anOrderShowsOnTheConsoleAndInMoreDetailInTheFile(@TempDir Path folder, CapturedOutput output)
            throws Exception {
        Path file = folder.resolve("shop.log");
        try (ConfigurableApplicationContext shop = SpringApplication.run(
                ShopApplication.class, "--server.address=127.0.0.1", "--server.port=0", "--shop.log-file=" + file)) {
            assertThat(order(shop, "mug")).isEqualTo(200);
            assertThat(order(shop, "piano")).isEqualTo(409);
        }

        assertThat(output.getOut())
                .contains("NOTICE Stock - The shop is open with {kettle=5, mug=40, teapot=2}")
                .contains("INFO   Checkout - Order 1001: 2 x mug for John Doe")
                .contains("WARN   Checkout - Cannot sell 2 x piano to John Doe")
                .doesNotContain("38 left");
        assertThat(file).content().contains("2 x mug taken, 38 left").doesNotContain("john@example.com");
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void concurrentRequestsShowNoSecretAndAFloodIsFolded(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("shop.log");
        try (ConfigurableApplicationContext shop = SpringApplication.run(
                ShopApplication.class, "--server.address=127.0.0.1", "--server.port=0", "--shop.log-file=" + file)) {
            List<Callable<Integer>> requests = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                String payment =
                        "{\"order\": " + i + ", \"card\": \"4111 1111 1111 1111\", \"token\": \"tok-" + i + "\"}";
                requests.add(() -> post(shop, "/payments", payment));
                requests.add(() -> order(shop, "piano"));
            }
            ExecutorService clients = Executors.newFixedThreadPool(8);
            for (Future<Integer> status : clients.invokeAll(requests)) {
                assertThat(status.get()).isIn(200, 409);
            }
            clients.shutdown();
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

    private static int order(ConfigurableApplicationContext shop, String item) throws Exception {
        String basket = """
                {"customer": {"firstName": "John", "lastName": "Doe", "email": "john@example.com"},
                 "item": "%s", "quantity": 2}""".formatted(item);
        return post(shop, "/orders", basket);
    }

    private static int post(ConfigurableApplicationContext shop, String path, String json) throws Exception {
        URI uri = URI.create("http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + path);
        HttpRequest request = HttpRequest.newBuilder(uri)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }
}
