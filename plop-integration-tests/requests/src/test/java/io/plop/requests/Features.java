package io.plop.requests;

import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** The class path has every library, so an application is made smaller by leaving out their auto-configurations. */
final class Features {
    private static final Map<String, String> PACKAGES = Map.of(
            "actuator", "actuate|micrometer|health",
            "security", "security",
            "jms", "jms|activemq",
            "kafka", "kafka",
            "logbook", "logbook",
            "rabbit", "amqp|rabbitmq");

    private Features() {}

    static List<String> autoConfigurationsBesides(List<String> features) {
        return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> !name.startsWith("io.plop."))
                .filter(name -> name.contains("OpenTelemetry")
                        || name.contains(".otlp.")
                        || PACKAGES.entrySet().stream()
                                .anyMatch(feature -> !features.contains(feature.getKey())
                                        && name.matches(".*\\.(" + feature.getValue() + ")\\..*")))
                .toList();
    }
}
