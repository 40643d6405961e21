package io.plop.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Certificates;
import io.plop.testing.ChildJvm;
import io.plop.testing.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A single Kafka node in a JVM of its own, on loopback, with a plain and a TLS port. */
final class Broker {
    final int port = Receiver.freePort();
    final int tlsPort = Receiver.freePort();
    final Certificates certificates;

    private final Path folder;
    private Process process;

    /** Ends the broker when its parent goes, however that happens. */
    static final class Tethered {
        private Tethered() {}

        public static void main(String[] args) {
            CompletableFuture<Void> unused = ProcessHandle.current()
                    .parent()
                    .orElseThrow()
                    .onExit()
                    .thenRun(() -> Runtime.getRuntime().halt(1));
            kafka.Kafka.main(new String[] {"server.properties"});
        }
    }

    Broker(Path folder) throws Exception {
        this.folder = folder;
        certificates = Certificates.forHost("localhost", folder);
        int controller = Receiver.freePort();
        Files.writeString(
                folder.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@localhost:%1$d
                controller.listener.names=CONTROLLER
                listeners=CONTROLLER://localhost:%1$d,PLAINTEXT://localhost:%2$d,SSL://localhost:%3$d
                advertised.listeners=PLAINTEXT://localhost:%2$d,SSL://localhost:%3$d
                listener.security.protocol.map=CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SSL:SSL
                ssl.keystore.location=localhost.p12
                ssl.keystore.type=PKCS12
                ssl.keystore.password=%4$s
                log.dirs=data
                broker.heartbeat.interval.ms=500
                broker.session.timeout.ms=3000
                """.formatted(controller, port, tlsPort, Certificates.PASSWORD));
        List<String> format = ChildJvm.command(folder, kafka.tools.StorageTool.class, "-XX:TieredStopAtLevel=1");
        format.addAll(List.of("format", "--cluster-id", "cGxvcC10ZXN0LWNsdXN0ZQ", "--config", "server.properties"));
        ChildJvm formatted = ChildJvm.run(folder, format);
        assertThat(formatted.exitCode()).as(formatted.toString()).isZero();
        start();
    }

    void start() throws IOException {
        process = new ProcessBuilder(ChildJvm.command(folder, Tethered.class, "-Xmx512m", "-XX:TieredStopAtLevel=1"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("broker.out").toFile())
                .start();
    }

    void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** Everything in the topic's one partition. */
    List<ConsumerRecord<String, String>> read(String topic) {
        Map<String, Object> properties = Map.of("bootstrap.servers", "localhost:" + port);
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> all = consumer.partitionsFor(topic).stream()
                    .map(each -> new TopicPartition(topic, each.partition()))
                    .toList();
            consumer.assign(all);
            consumer.seekToBeginning(all);
            Map<TopicPartition, Long> ends = consumer.endOffsets(all);
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            while (all.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
            }
            return records;
        }
    }
}
