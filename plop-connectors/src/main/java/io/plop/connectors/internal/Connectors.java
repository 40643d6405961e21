package io.plop.connectors.internal;

import io.plop.Appender;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.connectors.internal.kafka.KafkaAppender;
import io.plop.connectors.internal.mail.AlertAppender;
import io.plop.connectors.internal.mail.DigestAppender;
import io.plop.connectors.internal.otel.OpenTelemetryAppender;
import io.plop.internal.spi.remote.RemoteOptions;
import java.util.Map;
import java.util.function.Function;

/** Names the types. Each client library is optional, so no class that uses one is touched before it is known to be there. */
public final class Connectors implements Plugin {
    private static final Client MAIL = new Client(
            "org.eclipse.angus.mail.smtp.SMTPTransport", "org.eclipse.angus:angus-mail, or spring-boot-starter-mail");
    private static final Client KAFKA =
            new Client("org.apache.kafka.clients.producer.KafkaProducer", "org.apache.kafka:kafka-clients");
    private static final Client OPEN_TELEMETRY = new Client(
            "io.opentelemetry.sdk.OpenTelemetrySdk",
            "io.opentelemetry:opentelemetry-sdk, or spring-boot-starter-opentelemetry");

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return Map.of(
                "mail", MAIL.makes(setup -> new DigestAppender(setup)),
                "mail-event", MAIL.makes(setup -> new AlertAppender(setup)),
                "kafka", KAFKA.makes(setup -> new KafkaAppender(setup)),
                "opentelemetry", OPEN_TELEMETRY.makes(setup -> new OpenTelemetryAppender(setup)));
    }

    private record Client(String className, String dependency) {
        /** @param constructor a lambda, as a method reference would load the appender's class at once */
        Function<Options, Appender> makes(Function<RemoteOptions, Appender> constructor) {
            return options -> {
                try {
                    Class.forName(className, false, Connectors.class.getClassLoader());
                } catch (ClassNotFoundException missing) {
                    options.reject(
                            "type", "needs a library that is not on the class path: add the dependency " + dependency);
                    throw new IllegalStateException(missing);
                }
                return constructor.apply(RemoteOptions.of(options));
            };
        }
    }
}
