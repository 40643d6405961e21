package io.plop.boot3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.ConfigurationException;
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
import org.springframework.util.ClassUtils;

/** The starter, built against Boot 4, in a web application on Boot 3 with Actuator and tracing. */
@ExtendWith(OutputCaptureExtension.class)
class Boot3Test {
    private String base;

    private String send(String path, String post) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).header("Content-Type", "application/json");
        return HttpClient.newHttpClient()
                .send(
                        (post == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(post))).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }

    @Test
    void logsTracesAndAnswersActuator(@TempDir Path folder, CapturedOutput output) throws Exception {
        assertThat(SpringApplication.class.getPackage().getImplementationVersion())
                .startsWith("3.5.");
        assertThat(ClassUtils.isPresent("ch.qos.logback.classic.Logger", null)).isFalse();
        try (ConfigurableApplicationContext context = SpringApplication.run(
                App.class,
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--spring.application.name=shop",
                "--management.endpoints.web.exposure.include=*",
                "--management.endpoint.health.show-details=always",
                "--logging.structured.json.stacktrace.max-length=100",
                "--plop.debug-on-error.loggers=io.plop",
                "--plop.debug-on-error.level=trace",
                "--plop.appenders.app.type=file",
                "--plop.appenders.app.file=" + folder.resolve("app.json"),
                "--plop.appenders.app.layout=ecs")) {
            base = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
            send("/actuator/loggers/io.plop.boot3", "{\"configuredLevel\": \"DEBUG\"}");
            String traceId = send("/hello", null);

            assertThat(traceId).hasSize(32);
            assertThat(output.getOut())
                    .containsPattern("DEBUG \\d+ --- \\[shop] \\[.{15}] \\[" + traceId
                            + "-\\w{16}] io.plop.boot3.App +: hello world");
            assertThat(send("/actuator/logfile", null))
                    .contains("\"message\":\"hello world\",\"traceId\":\"" + traceId);
            assertThat(send("/actuator/metrics/plop.events?tag=level:debug", null))
                    .contains("\"value\":1.0");
            send("/fail", null);
            assertThat(output.getOut()).containsPattern("TRACE .*task-1] \\[\\w{32}-\\w{16}] .*on another thread");
            assertThat(send("/actuator/plop/a.b", "{\"level\": \"warn\"}")).contains("until");
            assertThat(send("/actuator/plop/a.b", null)).contains("a temporary level for a.b");
            assertThat(send("/actuator/plop/a", "{\"level\": \"debug\", \"key\": \"traceId\", \"value\": \"1\"}"))
                    .contains("400");
            assertThat(send("/actuator/health", null))
                    .contains("\"plop\":{\"status\":\"UP\",\"details\":{\"console\":{\"state\":\"ok\"");
        }
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void reportsAMistake(CapturedOutput output) {
        assertThatThrownBy(() -> SpringApplication.run(App.class, "--plop.root.levle=info"))
                .isInstanceOf(ConfigurationException.class);

        assertThat(output.getErr())
                .contains("APPLICATION FAILED TO START", "did you mean 'level'?")
                .doesNotContain("\tat ");
    }

    @Test
    void refusesARuleThatAHeaderCouldSwitchOn() {
        assertThatThrownBy(() -> SpringApplication.run(
                        App.class,
                        "--management.tracing.baggage.correlation.fields=debug",
                        "--plop.debug-for[0].key=debug",
                        "--plop.debug-for[0].loggers=root",
                        "--plop.debug-for[0].values=true"))
                .hasMessageContaining("is filled from request headers");
    }
}
