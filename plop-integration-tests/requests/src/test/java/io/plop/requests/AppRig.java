package io.plop.requests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.ClassUtils;

/** Starts a real application that logs JSON to a file, on either version of Spring Boot, and reads that file. */
abstract class AppRig {
    @TempDir
    Path folder;

    ConfigurableApplicationContext context;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** One event, in the {@code logstash} format. */
    record Line(Map<String, Object> members) {
        String text(String name) {
            return (String) members.get(name);
        }

        String message() {
            return text("message");
        }

        boolean closes() {
            return text("logger_name").matches("io\\.plop\\.(requests|jobs)");
        }
    }

    @AfterEach
    void stop() {
        if (context != null) {
            context.close();
        }
    }

    /** @param features those of actuator (with tracing), security, jms, kafka, rabbit and logbook that the application is to have */
    void start(WebApplicationType type, Class<?> source, List<String> features, String... properties) {
        SpringApplication application = new SpringApplication(source);
        application.setWebApplicationType(type);
        application.setBannerMode(Banner.Mode.OFF);
        application.setRegisterShutdownHook(false);
        if (type == WebApplicationType.REACTIVE) {
            application.addInitializers((GenericApplicationContext starting) -> starting.registerBean(netty()));
        }
        List<String> arguments = new ArrayList<>(List.of(
                "--server.port=0",
                // Kafka's test jar has a file of Log4j's.
                "--plop.log4j2.ignore=true",
                "--logging.file.name=" + folder.resolve("app.log"),
                "--logging.threshold.console=off",
                "--spring.autoconfigure.exclude=" + String.join(",", Features.autoConfigurationsBesides(features))));
        if (Stream.of(properties).noneMatch(property -> property.startsWith("logging.structured"))) {
            arguments.add("--logging.structured.format.file=logstash");
        }
        arguments.add("--server.address=127.0.0.1");
        Stream.of(properties).forEach(property -> arguments.add("--" + property));
        context = application.run(arguments.toArray(String[]::new));
    }

    /** Boot would prefer Tomcat, and each version has the class in another package. */
    private static Class<?> netty() {
        return Stream.of("org.springframework.boot.reactor.netty", "org.springframework.boot.web.embedded.netty")
                .map(name -> name + ".NettyReactiveWebServerFactory")
                .filter(name -> ClassUtils.isPresent(name, null))
                .map(name -> ClassUtils.resolveClassName(name, null))
                .findFirst()
                .orElseThrow();
    }

    int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    HttpResponse<String> call(String method, String path, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
                .method(method, HttpRequest.BodyPublishers.noBody());
        return client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    static String idOf(HttpResponse<?> response) {
        return response.headers().firstValue("X-Request-Id").orElseThrow();
    }

    /** Its whole lines. */
    List<String> file() {
        try {
            String text = Files.readString(folder.resolve("app.log"));
            return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Line> lines(Predicate<Line> wanted) {
        return file().stream()
                .map(line -> new Line(JsonParserFactory.getJsonParser().parseMap(line)))
                .filter(wanted)
                .toList();
    }

    List<Line> linesOf(String id) {
        return lines(line -> id.equals(line.text("requestId")));
    }

    /** The answer may be out before the event is. */
    Line closingOf(String id) {
        eventually(() -> assertThat(linesOf(id)).anyMatch(Line::closes));
        List<Line> closing = linesOf(id).stream().filter(Line::closes).toList();
        assertThat(closing).hasSize(1);
        return closing.get(0);
    }

    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(Long.getLong("patience", 60)))
                .untilAsserted(assertion);
    }
}
