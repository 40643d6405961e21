package io.plop.connectors.internal.sentry;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.sentry.Sentry;
import io.sentry.SentryAttribute;
import io.sentry.SentryAttributes;
import io.sentry.SentryLogLevel;
import io.sentry.SentryOptions;
import io.sentry.logger.SentryLogParameters;
import java.util.Map;
import java.util.stream.Stream;

/** Sentry's logs. They are in a class of their own, as older SDKs lack their types. */
final class SentryLogs {
    /** The SDK has had logs since 8.12, but at first without attributes. */
    private static final boolean HAS_ATTRIBUTES = parametersHave("create");

    /** Since 8.19. */
    private static final boolean HAS_ORIGIN = parametersHave("setOrigin");

    private SentryLogs() {}

    private static boolean parametersHave(String name) {
        try {
            return Stream.of(SentryLogParameters.class.getMethods())
                    .anyMatch(method -> method.getName().equals(name));
        } catch (NoClassDefFoundError olderSdk) {
            return false;
        }
    }

    static void send(DetailedEvent event, SentryOptions options) {
        if (HAS_ATTRIBUTES) {
            Sentry.logger().log(level(event.level()), parameters(event, options), event.message());
        } else {
            Sentry.logger().log(level(event.level()), event.message());
        }
    }

    /** The arguments go as attributes: given to the SDK, they would make it read the message as a format. */
    private static SentryLogParameters parameters(DetailedEvent event, SentryOptions options) {
        String message = event.message();
        SentryAttributes attributes = SentryAttributes.of();
        if (!event.template().equals(message)) {
            attributes.add(SentryAttribute.stringAttribute("sentry.message.template", event.template()));
        }
        for (int i = 0; i < event.argumentCount(); i++) {
            Object value = event.argument(i);
            attributes.add(SentryAttribute.named(
                    "sentry.message.parameter." + i,
                    value instanceof Number || value instanceof Boolean
                            ? value
                            : event.renderers().text(value)));
        }
        Map<String, String> mdc = event.mdc();
        options.getContextTags().stream()
                .filter(mdc::containsKey)
                .forEach(tag -> attributes.add(SentryAttribute.stringAttribute("mdc." + tag, mdc.get(tag))));
        SentryLogParameters parameters = SentryLogParameters.create(attributes);
        if (HAS_ORIGIN) {
            parameters.setOrigin("auto.log.logback");
        }
        return parameters;
    }

    private static SentryLogLevel level(Level level) {
        return switch (level) {
            case ALL, TRACE -> SentryLogLevel.TRACE;
            case DEBUG -> SentryLogLevel.DEBUG;
            case INFO, NOTICE -> SentryLogLevel.INFO;
            case WARN -> SentryLogLevel.WARN;
            case ERROR, CRITICAL -> SentryLogLevel.ERROR;
            default -> SentryLogLevel.FATAL;
        };
    }
}
