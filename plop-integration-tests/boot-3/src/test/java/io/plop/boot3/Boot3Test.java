package io.plop.boot3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.plop.ConfigurationException;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ClassUtils;

/** The starter, built against Boot 4, in a web application on Boot 3 with Actuator and tracing. */
@ExtendWith(OutputCaptureExtension.class)
class Boot3Test {
    private static final String BOOT = System.getProperty("boot.version");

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
                .isEqualTo(BOOT);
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
                "--plop.logs.enabled=true",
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
                    .contains("\"hello world\",\"requestId\":\"" + traceId + "\",\"traceId\":\"" + traceId);
            assertThat(send("/actuator/metrics/plop.events?tag=level:debug", null))
                    .contains("\"value\":1.0");
            send("/fail", null);
            // A request ends, and releases its events, after its response has been sent.
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(output.getOut())
                            .containsPattern("TRACE .*task-1] \\[\\w{32}-\\w{16}] .*on another thread"));
            assertThat(send("/actuator/logs?q=" + traceId, null)).contains("\"message\":\"hello world\"");
            assertThat(send("/actuator/logs/files?q=" + traceId, null)).contains("hello world");
            assertThat(send("/actuator/logs/volume", null)).contains("\"template\":\"hello {}\"");
            assertThat(send("/actuator/logs?limit=0", null)).contains("\"parameter\":\"limit\"");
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
    void keepsTheLibrariesThatBootManages() {
        assertThat(Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> new File(entry).getName()))
                .contains(BOOT.startsWith("3.4.") ? "slf4j-api-2.0.17.jar" : "slf4j-api-2.0.18.jar")
                .contains(BOOT.startsWith("3.4.") ? "logback-core-1.5.22.jar" : "logback-core-1.5.34.jar")
                .filteredOn(jar -> jar.startsWith("spring-boot"))
                .allMatch(jar -> jar.endsWith("-" + BOOT + ".jar"));
    }

    @Test
    void readsVariablesWithTheEnvironmentPrefix() {
        SpringApplication application = new SpringApplication(App.class);
        StandardEnvironment environment = new StandardEnvironment();
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment
                .getPropertySources()
                .replace(name, new SystemEnvironmentPropertySource(name, Map.of("SHOP_PLOP_ROOT_LEVEL", "loud")));
        application.setEnvironment(environment);
        application.setEnvironmentPrefix("shop");

        assertThatThrownBy(application::run).hasMessageContaining("SHOP_PLOP_ROOT_LEVEL = 'loud'");
    }

    record Login(String user, String password) {}

    @Test
    void masksObjectsThroughTheOtherApis(CapturedOutput output) {
        HttpHeaders headers = new HttpHeaders();
        headers.setBearerAuth("s3cr3t");
        List<Object> value = List.of(new Login("ash", "s3cr3t"), headers);
        try (ConfigurableApplicationContext context =
                SpringApplication.run(App.class, "--spring.main.web-application-type=none")) {
            LogManager.getLogger(context.getId()).info("log4j {}", value);
            Logger.getLogger("shop").log(Level.INFO, "jul {0}", value);
        }

        assertThat(output.getOut())
                .contains("log4j [Login[user=ash, password=******], [Authorization:\"******\"]]")
                .contains("jul [Login[user=ash, password=******]")
                .doesNotContain("s3cr3t");
    }

    @Test
    void followsBootsKeysAndALogbackFile(@TempDir Path folder, CapturedOutput output) throws Exception {
        Path file = Files.writeString(folder.resolve("logback-spring.xml"), """
                <configuration>
                  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
                  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
                  <include resource="org/springframework/boot/logging/logback/structured-file-appender.xml"/>
                  <root level="info"><appender-ref ref="CONSOLE"/><appender-ref ref="FILE"/></root>
                </configuration>
                """);
        try (ConfigurableApplicationContext context = SpringApplication.run(
                App.class,
                "--spring.main.web-application-type=none",
                "--logging.config=" + file,
                "--logging.file.name=" + folder.resolve("app.json"),
                "--logging.structured.format.file=logstash")) {
            LogManager.getLogger("shop").error("declined", new IllegalStateException(context.getId()));
        }

        assertThat(output.getOut()).containsPattern("ERROR \\d+ --- .* shop +: declined");
        assertThat(folder.resolve("app.json"))
                .content()
                .contains("\"message\":\"declined\"", "\"stack_trace\":\"java.lang.IllegalStateException");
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
