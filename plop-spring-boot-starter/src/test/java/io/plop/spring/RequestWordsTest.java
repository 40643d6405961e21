package io.plop.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

class RequestWordsTest extends BootRig {

    @RestController
    @EnableAutoConfiguration
    static class Echo {
        @PostMapping("/echo")
        String echo(HttpServletRequest request) throws IOException {
            log("web").info("before");
            boolean hadSession = request.getSession(false) != null;
            request.getSession().setAttribute("cart", List.of("mug"));
            log("web").info(request.getSession().getId());
            return hadSession + " " + new String(request.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void theWordsReadTheRequestWithoutMakingASessionOrConsumingTheBody() throws Exception {
        SpringApplication application = application(Echo.class);
        application.setWebApplicationType(WebApplicationType.SERVLET);
        ConfigurableApplicationContext context = start(application, """
                server: {port: 0, address: 127.0.0.1}
                plop:
                  loggers.web: {appenders: [web], additivity: false}
                  appenders.web:
                    type: file
                    file: ${folder}/web.log
                    layout.pattern: "%m|%request|%req{q}|%cookie{taste}|%session|%sid|%server{REMOTE_ADDR} %s{HTTP_X_SHOP}|%s{QUERY_STRING} %s{HTTP_COOKIE}%n"
                """);
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:"
                        + context.getEnvironment().getProperty("local.server.port") + "/echo?q=a+b&n=1&token=t"))
                .headers(
                        "Content-Type",
                        "application/x-www-form-urlencoded",
                        "Cookie",
                        "taste=ginger",
                        "X-Shop",
                        "north")
                .POST(HttpRequest.BodyPublishers.ofString("form=1"))
                .build();

        assertThat(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.ofString())
                        .body())
                .isEqualTo("false form=1");
        log("web").info("outside");

        String session = lines("web.log").get(1).split("\\|", 2)[0];
        assertThat(lines("web.log"))
                .containsExactly(
                        "before|q=a b, n=1, token=******|a b|ginger|||127.0.0.1 north|q=a+b&n=1&token=****** ******",
                        session + "|q=a b, n=1, token=******|a b|ginger|cart=[mug]|" + session
                                + "|127.0.0.1 north|q=a+b&n=1&token=****** ******",
                        "outside|||||| | ");
    }
}
