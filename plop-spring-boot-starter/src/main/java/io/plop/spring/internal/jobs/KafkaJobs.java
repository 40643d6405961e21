package io.plop.spring.internal.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.NativeDetector;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchMessageListener;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.support.micrometer.KafkaRecordReceiverContext;

/** Makes a job of each record that a Kafka listener gets, or of each batch. */
final class KafkaJobs {
    private final ObservedJobs<KafkaRecordReceiverContext> records;
    private final Set<String> batchListeners = ConcurrentHashMap.newKeySet();

    private KafkaJobs(ListableBeanFactory beans) {
        records = new ObservedJobs<>(KafkaRecordReceiverContext.class, this::ofRecord, beans);
    }

    static void install(ListableBeanFactory beans) {
        KafkaJobs jobs = new KafkaJobs(beans);
        Stream.concat(
                        beans.getBeansOfType(KafkaListenerEndpointRegistry.class).values().stream()
                                .flatMap(registry -> registry.getListenerContainers().stream()),
                        beans.getBeansOfType(AbstractMessageListenerContainer.class, false, false).values().stream())
                .forEach(container -> {
                    if (container instanceof AbstractMessageListenerContainer<?, ?> known) {
                        jobs.watch(known.getContainerProperties(), String.valueOf(known.getListenerId()));
                    }
                });
    }

    private void watch(ContainerProperties properties, String id) {
        if (!(properties.getMessageListener() instanceof BatchMessageListener<?, ?>)) {
            // A container that is told to observe finds the application's registry only if it has been given none.
            if (!properties.isObservationEnabled()
                    || !properties.getObservationRegistry().isNoop()) {
                properties.setObservationRegistry(records.join(properties.getObservationRegistry()));
            }
        } else if (!NativeDetector.inNativeImage()) {
            // Batches are observed only by some versions and settings.
            batchListeners.add(id);
            MethodInterceptor advice = KafkaJobs::runBatch;
            properties.setAdviceChain(Stream.concat(Arrays.stream(properties.getAdviceChain()), Stream.of(advice))
                    .toArray(Advice[]::new));
        }
    }

    private @Nullable Job ofRecord(KafkaRecordReceiverContext context) {
        // Each consumer of a concurrent container has its number after the container's id.
        String id = String.valueOf(context.getListenerId());
        if (batchListeners.contains(id) || batchListeners.contains(id.substring(0, Math.max(0, id.lastIndexOf('-'))))) {
            return null;
        }
        ConsumerRecord<?, ?> record = context.getRecord();
        return Job.listener("kafka", record.topic())
                .with("messaging.destination.partition.id", Integer.toString(record.partition()))
                .with("messaging.kafka.offset", record.offset());
    }

    private static @Nullable Object runBatch(MethodInvocation call) throws Throwable {
        if (!call.getMethod().getName().equals("onMessage") || !(call.getArguments()[0] instanceof Iterable<?> batch)) {
            return call.proceed();
        }
        List<String> topics = StreamSupport.stream(batch.spliterator(), false)
                .map(record -> ((ConsumerRecord<?, ?>) Objects.requireNonNull(record)).topic())
                .toList();
        return Job.listener("kafka", topics.stream().distinct().collect(Collectors.joining(",")))
                .with("messaging.batch.message_count", topics.size())
                .run(call::proceed);
    }
}
