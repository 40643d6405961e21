package io.plop.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigBuilder;
import io.plop.Level;
import io.plop.Plop;
import io.plop.testing.Rig;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

@Timeout(180)
@Tag("slow")
class KafkaTest extends Rig {
    @TempDir
    static Path data;

    private static Broker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new Broker(data);
    }

    @AfterAll
    static void stopBroker() throws InterruptedException {
        broker.kill();
    }

    @BeforeEach
    void useTheBrokersTime() {
        // It deletes records that are more than a week old.
        clock.set(Instant.now().toString());
    }

    private static ConfigBuilder.AppenderSettings kafka(ConfigBuilder.AppenderSettings appender, String topic) {
        return appender.set("bootstrap-servers", "localhost:" + broker.port)
                .set("topic", topic)
                .pattern("%m%n");
    }

    private void kafka(String topic, String... options) {
        configure(config -> config.appender("a", "kafka", it -> set(kafka(it, topic), options)));
    }

    @Test
    void aRecordHasItsKeyAndTimeAndOneThatIsTooLargeBlocksNoOther() {
        kafka("keys", "key=%X{user}", "properties.max.request.size=5000", "properties.compression.type=gzip");
        log.info("no key");
        log.info("x".repeat(10_000));
        MDC.put("user", "Zoë");
        log.info("keyed");

        eventually(() ->
                assertThat(List.of(counters().written(), counters().failed())).containsExactly(2L, 1L));
        assertThat(broker.read("keys"))
                .map(record -> record.key() + "|" + record.value() + "|" + record.timestamp())
                .containsExactly("null|no key|" + clock.millis(), "Zoë|keyed|" + clock.millis());
    }

    @Test
    void aBrokerThatIsKilledInMidStreamGetsEveryEventAlsoAcrossARestart() throws Exception {
        String[] options = {"delivery=journaled", "journal=~j", "timeout=1s", "queue.drain-timeout=0ms"};
        kafka("stream", options);
        logNumbers(0, 1000);
        eventually(() -> assertThat(counters().written()).isEqualTo(1000));
        logNumbers(1000, 10_000);
        broker.kill();
        try {
            logNumbers(10_000, 11_000);
            eventually(() -> assertThat(counters().failure()).isPresent());
            engine.shutdown();
            eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().equals("plop-drain-a")));
            kafka("stream", options);
            logNumbers(11_000, 12_000);
        } finally {
            broker.start();
        }

        eventually(() -> assertThat(counters().written()).isEqualTo(12_000));
        assertThat(broker.read("stream").stream().map(ConsumerRecord::value).distinct())
                .isEqualTo(numbers(0, 12_000));
    }

    @Test
    void tlsUsesTheSharedOptionsAndChecksTheName() {
        String trust = "ssl.trust-store=" + broker.certificates.pem();
        kafka("secure", "bootstrap-servers=127.0.0.1:" + broker.tlsPort, trust);
        log.info("held");
        eventually(() -> assertThat(counters().failure().orElse("")).contains("SSL handshake failed"));
        kafka("secure", "bootstrap-servers=localhost:" + broker.tlsPort, trust);

        eventually(() -> assertThat(counters().written()).isEqualTo(1));
        assertThat(broker.read("secure")).map(ConsumerRecord::value).containsExactly("held");
    }

    /** The client logs through the JVM's own engine, so this test uses that one. */
    @Test
    void theClientsOwnLoggingNeitherLoopsNorDeadlocks() {
        Plop.configure(config -> config.root(root -> root.level(Level.TRACE))
                .appender(
                        "looping",
                        "kafka",
                        it -> set(kafka(it, "loop"), "queue.size=2KB", "queue.overflow=block", "queue.max-wait=2m"))
                .appender("second", "kafka", it -> kafka(it, "loop-too")));
        try {
            numbers(0, 500).forEach(Plop.getLogger("shop")::info);
            Plop.flush();
        } finally {
            Plop.configure(config -> config.root(root -> root.level(Level.OFF)));
        }

        for (String topic : List.of("loop", "loop-too")) {
            assertThat(broker.read(topic)).map(ConsumerRecord::value).isEqualTo(numbers(0, 500));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "topic=a b|may have only letters",
                "bootstrap-servers=localhost|takes host:port",
                "properties.acks=0|unconfirmed",
                "properties.linger.ms=soon|Invalid value soon",
                "properties.lingr.ms=5|did you mean 'linger.ms'?",
                "properties.sasl.jaas.confg=password=hunter2|confg = '******'",
                "properties.value.serializer=x.Y|cannot be set"
            })
    void refuses(String option, String why) {
        assertThat(mistakes(() -> kafka("logs", option)))
                .singleElement()
                .asString()
                .contains(why);
    }

    @Test
    void plopsDefaultsGiveWayToPropertiesThatTheyWouldClashWith() throws Exception {
        create("small", 1, Map.of());
        kafka("small", "properties.buffer.memory=65536", "properties.delivery.timeout.ms=30000");
        log.info("one");

        eventually(() -> assertThat(counters().written()).isEqualTo(1));
    }

    @Test
    void aRecordForWhichTheBrokerRefusesItsWholeBatchBlocksNoOther() throws Exception {
        create("compact", 1, Map.of("cleanup.policy", "compact"));
        kafka("compact", "key=%X{id}", "properties.linger.ms=20");
        for (String number : numbers(0, 20)) {
            MDC.put("id", number.equals("10") ? "" : number);
            log.info(number);
        }

        eventually(() ->
                assertThat(List.of(counters().written(), counters().failed())).containsExactly(19L, 1L));
        assertThat(broker.read("compact").stream().map(ConsumerRecord::value))
                .hasSize(19)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "enable.idempotence=true,acks=1|Must set acks to all",
                "enable.idempotence=true,retries=0|Must set retries to non-zero",
                "delivery.timeout.ms=1000|delivery.timeout.ms must be at least",
                "buffer.memory=1000|buffer.memory must be at least",
                "interceptor.classes=x.Missing|x.Missing",
                "partitioner.class=java.lang.String|is no Partitioner",
                "security.protocol=SSL,ssl.truststore.location=missing.jks|missing.jks",
                "security.protocol=SASL_PLAINTEXT,sasl.mechanism=PLAIN|JAAS",
                "security.protocol=SASL_PLAINTEXT,sasl.jaas.config=x.Module required password=hunter2;|sasl.kerberos.service.name",
                "security.protocol=SASL_PLAINTEXT,sasl.mechanism=PLAIN,sasl.jaas.config=x.Missing required password=hunter2;|x.Missing",
                "security.protocol=SASL_PLAINTEXT,sasl.mechanism=PLAIN,sasl.jaas.config=x.Module required password=\"ab\"hunter2\"cd\";|JAAS"
            })
    void propertiesThatMakeNoProducerAreRefusedWithoutShowingAPassword(String properties, String why) {
        String[] options =
                Stream.of(properties.split(",", -1)).map("properties."::concat).toArray(String[]::new);

        assertThat(mistakes(() -> kafka("logs", options)))
                .singleElement()
                .asString()
                .contains(why)
                .doesNotContain("hunter2");
    }

    @Test
    void aSoundLoginIsNotRefused() {
        kafka(
                "logs",
                "properties.security.protocol=SASL_SSL",
                "properties.sasl.mechanism=SCRAM-SHA-512",
                "properties.sasl.jaas.config=" + ScramLoginModule.class.getName()
                        + " required username=a password=hunter2;",
                "ssl.trust-store=" + broker.certificates.pem());

        assertThat(engine.pipeline().usedAppenders()).hasSize(1);
    }

    /** The second limit is below the producer's {@code batch.size}. */
    @ParameterizedTest
    @ValueSource(ints = {20_000, 3000})
    void aRecordThatIsTooLargeForItsTopicBlocksNoOther(int limit) throws Exception {
        String topic = "narrow-" + limit;
        create(topic, 1, Map.of("max.message.bytes", Integer.toString(limit)));
        kafka(topic, "properties.linger.ms=20");
        logNumbers(0, 1000);
        log.info("x".repeat(limit + limit / 2));
        logNumbers(1000, 2000);

        eventually(() ->
                assertThat(List.of(counters().written(), counters().failed())).containsExactly(2000L, 1L));
        assertThat(broker.read(topic)).map(ConsumerRecord::value).isEqualTo(numbers(0, 2000));
    }

    @Test
    void aNarrowTopicWithSeveralPartitionsGetsEachRecordOnce() throws Exception {
        create("spread", 4, Map.of("max.message.bytes", "20000"));
        kafka("spread", "key=%.8m");
        List<String> events = numbers(0, 6000).stream()
                .map(number -> "-".repeat(200) + number)
                .toList();
        events.subList(0, 3000).forEach(log::info);
        log.info("x".repeat(30_000));
        events.subList(3000, 6000).forEach(log::info);

        eventually(() ->
                assertThat(List.of(counters().written(), counters().failed())).containsExactly(6000L, 1L));
        assertThat(broker.read("spread").stream().map(ConsumerRecord::value).sorted())
                .isEqualTo(events.stream().sorted().toList());
    }

    @Test
    void aTopicThatTakesNothingIsTheSetUpsFault() {
        kafka("__consumer_offsets");
        log.info("held");
        errWith("until its set-up is corrected");
        kafka("mended");

        eventually(() -> assertThat(counters().written()).isEqualTo(1));
    }

    private static void create(String topic, int partitions, Map<String, String> settings) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "localhost:" + broker.port))) {
            admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(settings)))
                    .all()
                    .get();
        }
    }
}
