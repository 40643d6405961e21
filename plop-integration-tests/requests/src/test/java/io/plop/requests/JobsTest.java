package io.plop.requests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.NONE;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.plop.LogScope;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.qpid.server.SystemLauncher;
import org.apache.qpid.server.SystemLauncherListener;
import org.apache.qpid.server.model.Port;
import org.apache.qpid.server.model.SystemConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.amqp.rabbit.annotation.Queue;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.util.backoff.FixedBackOff;

class JobsTest extends AppRig {
    private static final Logger LOG = LoggerFactory.getLogger("shop");
    private static final String ALL = "plop.requests.log=all";
    private static final String DEBUG = "plop.debug-on-error.loggers=shop";

    private static void work(String how) {
        LOG.debug("detail of {}", how);
        LOG.info("working on {}", how);
        LogScope.annotate("order", how);
        if (how.equals("bad")) {
            throw new IllegalStateException("cause of bad");
        }
    }

    /** Waits for one good run and one bad one, and checks all that they and their container have logged. */
    private void assertRuns(String good, String bad) {
        eventually(() -> assertThat(lines(Line::closes)).hasSize(2));
        context.close();

        List<Line> closing = lines(Line::closes);
        assertThat(closing)
                .extracting(line -> line.text("level") + " " + line.message().replaceAll(" in \\d+ ms$", ""))
                .containsExactlyInAnyOrder("INFO " + good + " succeeded", "ERROR " + bad + " failed");
        for (Line line : closing) {
            String how = line.text("order");
            assertThat(linesOf(line.text("requestId")))
                    .filteredOn(each -> each.text("logger_name").equals("shop"))
                    .extracting(Line::message)
                    .containsExactlyInAnyOrderElementsOf(
                            how.equals("bad")
                                    ? List.of("detail of bad", "working on bad")
                                    : List.of("working on good"));
        }
        assertThat(lines(line -> String.valueOf(line.text("stack_trace")).contains("cause of bad")))
                .singleElement()
                .matches(Line::closes);
    }

    @EnableAutoConfiguration
    @EnableScheduling
    static final class Nightly {
        @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        void good() {
            work("good");
        }

        @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        void bad() {
            work("bad");
        }
    }

    @ParameterizedTest
    @CsvSource({"none, false", "actuator, false", "none, true"})
    void aScheduledMethodIsAJob(String feature, boolean virtual) {
        start(NONE, Nightly.class, List.of(feature), ALL, DEBUG, "spring.threads.virtual.enabled=" + virtual);

        assertRuns("JobsTest.Nightly.good", "JobsTest.Nightly.bad");
        assertThat(lines(Line::closes))
                .allMatch(line -> line.text("requestId").equals(line.text("traceId")) == feature.equals("actuator"));
    }

    @EnableAutoConfiguration
    @EnableScheduling
    static final class HandsOver {
        private final ObservationRegistry registry;

        HandsOver(ObservationRegistry registry) {
            this.registry = registry;
        }

        @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        void run() throws InterruptedException {
            Observation observation = Objects.requireNonNull(registry.getCurrentObservation());
            MDC.put("tenant", "acme");
            Runnable carried = LogScope.wrap(() -> observation.scoped(() -> LOG.info("carried")));
            Thread other = new Thread(() -> {
                carried.run();
                observation.scoped(() -> LOG.info("bare"));
            });
            other.start();
            other.join();
        }
    }

    @Test
    void aThreadThatReopensAJobsObservationKeepsTheMdcThatItWasHanded() {
        start(NONE, HandsOver.class, List.of("actuator"), ALL);
        eventually(() -> assertThat(lines(Line::closes)).hasSize(1));

        assertThat(linesOf(lines(Line::closes).get(0).text("requestId")))
                .filteredOn(line -> !line.closes())
                .extracting(line -> line.message() + " " + line.text("tenant"))
                .containsExactly("carried acme", "bare null");
    }

    @EnableAutoConfiguration
    @EnableScheduling
    static final class OwnId {
        @Bean
        static TaskScheduler scheduler() {
            ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
            scheduler.setTaskDecorator(task -> () -> {
                MDC.put("requestId", "own-1");
                task.run();
            });
            return scheduler;
        }

        @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        void run() {
            work("good");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "actuator"})
    void theApplicationsOwnIdStays(String feature) {
        start(NONE, OwnId.class, List.of(feature), ALL);

        assertThat(closingOf("own-1").message()).contains("OwnId.run succeeded");
        assertThat(linesOf("own-1")).anyMatch(line -> line.message().equals("working on good"));
    }

    @EnableAutoConfiguration
    static class Jms {
        @JmsListener(destination = "orders")
        void on(String how) {
            work(how);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "actuator"})
    void aJmsListenerIsAJob(String feature) {
        String broker = "vm://" + feature + "?broker.persistent=false&broker.useJmx=false"
                + "&jms.redeliveryPolicy.maximumRedeliveries=0";
        start(NONE, Jms.class, List.of("jms", feature), ALL, DEBUG, "spring.activemq.broker-url=" + broker);
        context.getBean(JmsTemplate.class).convertAndSend("orders", "good");
        context.getBean(JmsTemplate.class).convertAndSend("orders", "bad");

        assertRuns("jms orders", "jms orders");
        assertThat(lines(Line::closes))
                .allMatch(line -> line.text("requestId").equals(line.text("traceId")) == feature.equals("actuator"));
    }

    @EnableAutoConfiguration
    static class Rabbit {
        @RabbitListener(queuesToDeclare = @Queue(name = "orders", durable = "false"))
        void on(String how) {
            work(how);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"simple", "direct"})
    void aRabbitListenerIsAJob(String container) throws Exception {
        Path configuration = Files.writeString(folder.resolve("broker.json"), """
                {"name": "broker", "modelVersion": "9.0",
                 "authenticationproviders": [{"name": "plain", "type": "Plain", "secureOnlyMechanisms": [],
                   "users": [{"name": "guest", "password": "guest", "type": "managed"}]}],
                 "ports": [{"name": "amqp", "port": 0, "bindingAddress": "127.0.0.1", "authenticationProvider": "plain",
                   "virtualhostaliases": [{"name": "default", "type": "defaultAlias"}]}],
                 "virtualhostnodes": [{"name": "default", "type": "Memory", "defaultVirtualHostNode": true,
                   "virtualHostInitialConfiguration": "{\\"type\\": \\"Memory\\"}"}]}
                """);
        AtomicReference<SystemConfig<?>> system = new AtomicReference<>();
        SystemLauncher broker = new SystemLauncher(new SystemLauncherListener.DefaultSystemLauncherListener() {
            @Override
            public void onContainerResolve(SystemConfig<?> resolved) {
                system.set(resolved);
            }
        });
        broker.startup(Map.of(
                "type", "Memory",
                "initialConfigurationLocation", configuration.toUri().toString(),
                "context", Map.of("qpid.work_dir", folder.toString())));
        try {
            Port<?> port = system.get().getContainer().getChildByName(Port.class, "amqp");
            start(
                    NONE,
                    Rabbit.class,
                    List.of("rabbit"),
                    ALL,
                    DEBUG,
                    "spring.rabbitmq.host=127.0.0.1",
                    "spring.rabbitmq.port=" + port.getBoundPort(),
                    "spring.rabbitmq.listener.type=" + container,
                    "spring.rabbitmq.listener." + container + ".acknowledge-mode=none");
            context.getBean(RabbitTemplate.class).convertAndSend("orders", "good");
            context.getBean(RabbitTemplate.class).convertAndSend("orders", "bad");

            assertRuns("rabbitmq orders", "rabbitmq orders");
        } finally {
            broker.shutdown();
        }
    }

    @EnableAutoConfiguration
    static class Kafka {
        @Bean
        DefaultErrorHandler withoutRetries() {
            return new DefaultErrorHandler(new FixedBackOff(0, 0));
        }

        @KafkaListener(id = "records", topics = "orders")
        void on(String how) {
            work(how);
        }

        @KafkaListener(id = "batches", topics = "stock", batch = "true")
        void on(List<String> batch) {
            batch.forEach(JobsTest::work);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"orders, stock, false", "stock, orders, true"})
    @SuppressWarnings("unchecked")
    void aKafkaListenerIsAJob(String good, String bad, boolean observed) {
        EmbeddedKafkaKraftBroker broker = new EmbeddedKafkaKraftBroker(1, 1, "orders", "stock");
        broker.afterPropertiesSet();
        try {
            start(
                    NONE,
                    Kafka.class,
                    List.of("kafka", observed ? "actuator" : "none"),
                    ALL,
                    DEBUG,
                    "logging.level.org.apache.kafka=warn",
                    "spring.kafka.bootstrap-servers=" + broker.getBrokersAsString(),
                    "spring.kafka.consumer.auto-offset-reset=earliest",
                    "spring.kafka.listener.observation-enabled=" + observed);
            KafkaTemplate<String, String> template = context.getBean(KafkaTemplate.class);
            template.send(good, "good").join();
            template.send(bad, "bad").join();

            assertRuns("kafka " + good, "kafka " + bad);
        } finally {
            broker.destroy();
        }
    }
}
