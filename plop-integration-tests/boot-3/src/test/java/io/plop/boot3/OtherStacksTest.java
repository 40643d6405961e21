package io.plop.boot3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;

/** The starter in a child JVM beside jars that the build has copied: Log4j 2, an older Boot, and older Sentry SDKs. */
@Tag("slow")
class OtherStacksTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @EnableAutoConfiguration
    static class Shop {
        public static void main(String[] args) throws ReflectiveOperationException {
            try (ConfigurableApplicationContext context = SpringApplication.run(Shop.class, args)) {
                MDC.put("customer", "Ann");
                LoggerFactory.getLogger("shop").info("order {} placed", 7);
                LoggerFactory.getLogger("shop").error("payment failed");
                if (context.getEnvironment().containsProperty("sentry.dsn")) {
                    Class<?> sentry = Class.forName("io.sentry.Sentry");
                    sentry.getMethod("captureMessage", String.class).invoke(null, "by hand");
                    sentry.getMethod("flush", long.class).invoke(null, 60_000L);
                    sentry.getMethod("close").invoke(null);
                }
            }
        }
    }

    private static String jars(String name) {
        return Path.of(System.getProperty("other.jars"), name) + File.separator + "*";
    }

    /** Returns all that it has printed. */
    private String run(List<String> classPath, int exitCode, String... arguments) throws Exception {
        List<String> command =
                ChildJvm.command(classPath, List.of("-Dspring.main.web-application-type=none"), Shop.class, arguments);
        return ChildJvm.printed(exitCode, folder, command);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void log4jsStarterStopsTheStartInAnyOrder(boolean first) throws Exception {
        assertThat(run(first ? List.of(jars("log4j"), CLASS_PATH) : List.of(CLASS_PATH, jars("log4j")), 1))
                .contains("Remove spring-boot-starter-log4j2", "plop.appenders")
                .doesNotContain("StackOverflowError");
    }

    @Test
    void anOlderBootIsToldWhichVersionsAreNeeded() throws Exception {
        assertThat(run(List.of(jars("boot-3.3"), CLASS_PATH), 1))
                .contains("Plop needs Spring Boot 3.4, 3.5 or 4, but this application has Spring Boot 3.3.13");
    }

    private String sentToSentry(String sdk, String... keys) throws Exception {
        List<String> bodies = new CopyOnWriteArrayList<>();
        HttpServer sentry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        sentry.createContext("/", exchange -> {
            try (InputStream body = new GZIPInputStream(exchange.getRequestBody())) {
                bodies.add(new String(body.readAllBytes(), UTF_8));
            }
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        sentry.start();
        try {
            List<String> arguments = new ArrayList<>(List.of(keys));
            arguments.add(
                    "--sentry.dsn=http://key@127.0.0.1:" + sentry.getAddress().getPort() + "/1");
            arguments.add("--sentry.logs.enabled=true");
            assertThat(run(List.of(CLASS_PATH, jars(sdk)), 0, arguments.toArray(String[]::new)))
                    .doesNotContain("Plop:");
        } finally {
            sentry.stop(0);
        }
        return String.join("\n", bodies);
    }

    @Test
    void sentrysStarterAloneGetsNothingOfTheLog() throws Exception {
        assertThat(sentToSentry("sentry-8.18")).contains("by hand").doesNotContain("order 7", "payment failed", "Ann");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sentry-8.12", "sentry-8.18"})
    void withAKeyAnOlderSentryGetsEventsBreadcrumbsAndLogs(String sdk) throws Exception {
        assertThat(sentToSentry(sdk, "--sentry.logging.minimum-event-level=error"))
                .contains(
                        "\"formatted\":\"payment failed\"",
                        "\"message\":\"order 7 placed\"",
                        "\"body\":\"order 7 placed\"");
    }
}
