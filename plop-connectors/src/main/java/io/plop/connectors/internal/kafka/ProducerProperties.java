package io.plop.connectors.internal.kafka;

import io.plop.Options;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.Secrets;
import io.plop.internal.spi.remote.Tls;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.Spelling;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The producer's properties: Plop's defaults, the user's over them, and a check of both. */
final class ProducerProperties {

    private static final Map<String, String> FIXED = Map.of(
            "key.serializer", "Plop sends the bytes of its 'key' pattern",
            "value.serializer", "Plop sends the bytes of its layout",
            "transactional.id", "Plop does not use transactions",
            "bootstrap.servers", "write bootstrap-servers beside the topic");

    private ProducerProperties() {}

    static Map<String, Object> read(RemoteOptions setup, Duration timeout, Secrets secrets) {
        ComponentOptions options = setup.options();
        Map<String, String> own = options.map("properties");
        secrets.addFrom(own);
        // Of a login that it cannot parse, the client quotes single words.
        Stream.of(own.getOrDefault("sasl.jaas.config", "")
                        .replaceFirst("(?is).*?(password|secret|$)", "")
                        .split("\\W+", -1))
                .filter(word -> word.length() > 1)
                .forEach(secrets::add);
        Map<String, Object> all = new HashMap<>(Map.of(
                "client.id",
                "plop-" + options.ownName().orElse("kafka").replaceAll("[^\\w.-]", "_"),
                "acks",
                "all",
                // What the queue hands over at once then leaves in fewer requests. It must fit into that timeout.
                "linger.ms",
                own.containsKey("delivery.timeout.ms") ? "0" : "1",
                // Kafka's own default. A larger batch may exceed the topic's limit, which can stall the producer.
                "batch.size",
                "16384",
                // It logs three lines for each try.
                "reconnect.backoff.max.ms",
                "5000",
                "max.block.ms",
                Long.toString(timeout.toMillis())));
        Tls tls = new Tls(setup, "");
        if (tls.isConfigured()) {
            all.putAll(Map.of(
                    "security.protocol", "SSL", "ssl.engine.factory.class", KafkaTls.class, KafkaTls.PROPERTY, tls));
            own.keySet().stream()
                    .filter(name -> name.startsWith("ssl."))
                    .forEach(name -> options.reject(
                            "properties." + name, "cannot be combined with the appender's own ssl options"));
            if (!own.getOrDefault("security.protocol", "SSL")
                    .toUpperCase(Locale.ROOT)
                    .endsWith("SSL")) {
                Tls.rejectOptions(options, "the security.protocol SSL or SASL_SSL");
            }
        }
        all.putAll(own);
        List<String> servers = options.list("bootstrap-servers", String.class);
        if (servers.isEmpty()) {
            options.require("bootstrap-servers", String.class);
        } else if (!servers.stream().allMatch(ProducerProperties::isAddress)) {
            options.reject("bootstrap-servers", "takes host:port, or a list of them");
        }
        all.putAll(Map.of(
                "bootstrap.servers",
                servers.isEmpty() ? "localhost:9092" : String.join(",", servers),
                "key.serializer",
                ByteArraySerializer.class,
                "value.serializer",
                ByteArraySerializer.class));
        checkNames(own, options);
        // Spring for Kafka may set the JVM's login, once its beans are made.
        boolean hasLogin = own.containsKey("sasl.jaas.config")
                || setup.host().settings("spring.kafka.jaas").isEmpty();
        try {
            ProducerCheck.run(all, hasLogin);
        } catch (Exception wrong) {
            options.reject(
                    "properties",
                    "make no producer: " + secrets.withheldFrom(wrong).getMessage());
        }
        return all;
    }

    private static boolean isAddress(String text) {
        return text.matches("\\S+:\\d{1,5}") && Integer.parseInt(text.substring(text.lastIndexOf(':') + 1)) <= 65_535;
    }

    /** An unknown name may be for a plug-in of the client's, so only a near miss is a mistake. */
    private static void checkNames(Map<String, String> own, Options options) {
        Set<String> known = ProducerConfig.configNames();
        own.forEach((name, value) -> {
            if (FIXED.containsKey(name)) {
                options.reject("properties." + name, "cannot be set: " + FIXED.get(name));
            } else if (name.equals("acks") && value.strip().equals("0")) {
                options.reject("properties.acks", "would let events leave the queue unconfirmed; choose 1 or all");
            } else if (!known.contains(name)) {
                known.stream()
                        .filter(each -> Spelling.distance(each, name) <= 2)
                        .min(Comparator.comparingInt(each -> Spelling.distance(each, name)))
                        .ifPresent(nearest -> options.reject(
                                "properties." + name, "is no producer property; did you mean '" + nearest + "'?"));
            }
        });
    }
}
