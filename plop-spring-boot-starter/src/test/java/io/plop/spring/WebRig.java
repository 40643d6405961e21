package io.plop.spring;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Starts a real server on loopback, and calls it. */
abstract class WebRig extends BootRig {
    private final HttpClient client = HttpClient.newHttpClient();
    private String base;

    ConfigurableApplicationContext serve(WebApplicationType type, Class<?> source, String yaml, String... arguments) {
        return serve(type, application(source), yaml, arguments);
    }

    ConfigurableApplicationContext serve(
            WebApplicationType type, SpringApplication application, String yaml, String... arguments) {
        application.setWebApplicationType(type);
        ConfigurableApplicationContext context =
                start(application, yaml + "\nserver: {port: 0, address: 127.0.0.1}\n", arguments);
        base = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/";
        return context;
    }

    HttpResponse<String> call(String method, String path, String json) throws Exception {
        return client.send(
                HttpRequest.newBuilder(URI.create(base + path))
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    int status(String path) throws Exception {
        return call("GET", path, "").statusCode();
    }

    JsonNode json(String path) throws Exception {
        return JsonMapper.shared().readTree(call("GET", path, "").body());
    }
}
