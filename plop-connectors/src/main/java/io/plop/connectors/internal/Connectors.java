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
@SuppressWarnings("UnnecessaryLambda") // A method reference would load the class at once.
public final class Connectors implements Plugin {
    private static final String MAIL = "org.eclipse.angus:angus-mail, or spring-boot-starter-mail";

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return Map.of(
                "mail",
                        options -> DigestAppender.from(
                                needing("org.eclipse.angus.mail.smtp.SMTPTransport", MAIL, options)),
                "mail-event",
                        options ->
                                AlertAppender.from(needing("org.eclipse.angus.mail.smtp.SMTPTransport", MAIL, options)),
                "kafka",
                        options -> KafkaAppender.from(needing(
                                "org.apache.kafka.clients.producer.KafkaProducer",
                                "org.apache.kafka:kafka-clients",
                                options)),
                "opentelemetry",
                        options -> OpenTelemetryAppender.from(needing(
                                "io.opentelemetry.sdk.OpenTelemetrySdk",
                                "io.opentelemetry:opentelemetry-sdk, or spring-boot-starter-opentelemetry",
                                options)));
    }

    private static RemoteOptions needing(String className, String dependency, Options options) {
        try {
            Class.forName(className, false, Connectors.class.getClassLoader());
            return RemoteOptions.of(options);
        } catch (ClassNotFoundException missing) {
            options.reject("type", "needs a library that is not on the class path: add the dependency " + dependency);
            throw new IllegalStateException(missing);
        }
    }
}
