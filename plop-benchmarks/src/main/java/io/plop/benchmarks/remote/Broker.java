package io.plop.benchmarks.remote;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** A real Kafka node, with one topic of one partition. Its end offset is the count of events. */
final class Broker {
    static final String TOPIC = "logs";

    private Broker() {}

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, Server.LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    static String address(int port) {
        return Server.LOOPBACK.getHostAddress() + ":" + port;
    }

    /** It logs through the library under test, so that must have been told to leave it out. */
    static Server start(int port) throws IOException {
        String file = Files.writeString(Path.of("server.properties"), """
                        process.roles=broker,controller
                        node.id=1
                        controller.quorum.voters=1@%1$s
                        controller.listener.names=CONTROLLER
                        listeners=CONTROLLER://%1$s,PLAINTEXT://%2$s
                        log.dirs=data
                        log.cleaner.enable=false
                        broker.heartbeat.interval.ms=500
                        """.formatted(address(freePort()), address(port)))
                .toString();
        StorageTool.execute(
                new String[] {"format", "--cluster-id", Uuid.randomUuid().toString(), "--config", file},
                new PrintStream(OutputStream.nullOutputStream()));
        new KafkaRaftServer(KafkaConfig.fromProps(Utils.loadProps(file)), Time.SYSTEM).startup();

        Map<String, Object> client = Map.of("bootstrap.servers", address(port));
        try (Admin admin = Admin.create(client)) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1)))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        var consumer = new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        TopicPartition only = new TopicPartition(TOPIC, 0);
        return new Server(port, () -> consumer.endOffsets(List.of(only)).getOrDefault(only, 0L));
    }
}
