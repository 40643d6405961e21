package io.plop.internal.plugin.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Programs;
import io.plop.testing.Receiver;
import io.plop.testing.StrictJson;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** One node of the machine's own OpenSearch, on loopback, with its data in a given folder. */
final class OpenSearchServer {
    final String url;

    private final Path programs;
    private final Path folder;
    private final HttpClient client = HttpClient.newHttpClient();
    private Process process;

    OpenSearchServer(Path programs, Path folder) throws IOException {
        this.programs = programs;
        this.folder = folder;
        int port = Receiver.freePort();
        url = "http://127.0.0.1:" + port;
        Path config = Files.createDirectories(folder.resolve("config"));
        Files.writeString(config.resolve("opensearch.yml"), """
                discovery.type: single-node
                network.host: 127.0.0.1
                http.port: %d
                transport.port: %d
                path: {data: "%3$s/data", logs: "%3$s/logs"}
                cluster.routing.allocation.disk.threshold_enabled: false
                http.max_content_length: 2mb
                """.formatted(port, Receiver.freePort(), folder));
        boolean hasAgent =
                Files.exists(programs.resolve("opensearch").toRealPath().resolveSibling("../agent"));
        Files.writeString(
                config.resolve("jvm.options"), """
                -Xms512m
                -Xmx512m
                -XX:+UseSerialGC
                -XX:TieredStopAtLevel=1
                -Djava.io.tmpdir=${OPENSEARCH_TMPDIR}
                """ + (hasAgent ? "-javaagent:agent/opensearch-agent.jar\n" : ""));
        Files.writeString(config.resolve("log4j2.properties"), """
                appender.out.type = Console
                appender.out.name = out
                rootLogger.level = warn
                rootLogger.appenderRef.out.ref = out
                """);
    }

    static Optional<Path> installed() {
        return Programs.folderWith("opensearch");
    }

    void start() throws IOException {
        ProcessBuilder server = new ProcessBuilder(Programs.unprivileged(programs.resolve("opensearch")));
        server.environment()
                .put("OPENSEARCH_PATH_CONF", folder.resolve("config").toString());
        server.environment()
                .put(
                        "OPENSEARCH_TMPDIR",
                        Files.createDirectories(folder.resolve("tmp")).toString());
        // It needs a newer Java than the tests do, and conda-forge installs one beside it.
        Path java = programs.resolveSibling("lib/jvm");
        if (Files.isExecutable(java.resolve("bin/java"))) {
            server.environment().put("OPENSEARCH_JAVA_HOME", java.toString());
        }
        process = Programs.serve(
                server, folder.resolve("server.log"), () -> call("GET", "/_cluster/health?wait_for_status=yellow", ""));
    }

    void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** The body has single quotes for double ones. */
    JsonNode call(String method, String path, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = client.send(
                HttpRequest.newBuilder(URI.create(url + path))
                        .header("Content-Type", "application/json")
                        .timeout(Duration.ofMinutes(1))
                        .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return StrictJson.parse(answer.body());
    }

    long count(String index) throws IOException, InterruptedException {
        call("POST", "/" + index + "/_refresh", "");
        return call("GET", "/" + index + "/_count", "").get("count").longValue();
    }

    /** Every document of the indices, each with its {@code _index} and {@code _source}. */
    List<JsonNode> documents(String index, String fields) throws IOException, InterruptedException {
        call("POST", "/" + index + "/_refresh", "");
        List<JsonNode> documents = new ArrayList<>();
        JsonNode page = call("POST", "/" + index + "/_search?scroll=1m&size=10000&sort=_doc&_source=" + fields, "");
        while (!page.at("/hits/hits").isEmpty()) {
            page.at("/hits/hits").forEach(documents::add);
            page = call("POST", "/_search/scroll", "{'scroll': '1m', 'scroll_id': " + page.get("_scroll_id") + "}");
        }
        return documents;
    }
}
