package io.plop.page;

import io.plop.page.shop.Shop;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** The shop on loopback, with the endpoint on and exposed. */
final class Application implements AutoCloseable {
    /** With both servers on the class path, this leaves WebFlux to Netty. */
    private static final String REACTIVE_TOMCAT =
            "org.springframework.boot.tomcat.autoconfigure.reactive.TomcatReactiveWebServerAutoConfiguration,"
                    + "org.springframework.boot.tomcat.autoconfigure.actuate.web.server.TomcatReactiveManagementContextAutoConfiguration";

    private final HttpClient client = HttpClient.newHttpClient();
    private final ConfigurableApplicationContext context;

    Application(WebApplicationType type, Guard guard, String... properties) {
        context = new SpringApplicationBuilder(Shop.class, Guard.Servlet.class, Guard.Reactive.class)
                .web(type)
                .registerShutdownHook(false)
                .properties(
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.shutdown=immediate",
                        "spring.application.name=shop",
                        "spring.security.user.password=" + Guard.PASSWORD,
                        "spring.autoconfigure.exclude=" + REACTIVE_TOMCAT,
                        "guard=" + guard,
                        "plop.logs.enabled=true",
                        "management.endpoints.web.exposure.include=logs,plop")
                .properties(properties)
                .run();
    }

    /** The address of a path on the port that has the endpoints. */
    String url(String path) {
        return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.management.port") + path;
    }

    String port() {
        return context.getEnvironment().getRequiredProperty("local.server.port");
    }

    HttpResponse<String> get(String path, String accept) throws IOException, InterruptedException {
        return send(url(path), accept);
    }

    HttpResponse<String> send(String url, String accept) throws IOException, InterruptedException {
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(url)).header("Accept", accept).build();
        return client.send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        context.close();
    }
}
