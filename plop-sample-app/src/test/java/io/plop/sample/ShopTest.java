package io.plop.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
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

    private static int order(ConfigurableApplicationContext shop, String item) throws Exception {
        String basket = """
                {"customer": {"firstName": "John", "lastName": "Doe", "email": "john@example.com"},
                 "item": "%s", "quantity": 2}""".formatted(item);
        URI orders =
                URI.create("http://127.0.0.1:" + shop.getEnvironment().getProperty("local.server.port") + "/orders");
        HttpRequest request = HttpRequest.newBuilder(orders)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(basket))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }
}
