package io.plop.spring.internal.structured;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.settings.ComponentOptions;
import org.springframework.boot.logging.structured.StructuredLogFormatter;
import org.springframework.boot.logging.structured.StructuredLogFormatterFactory;
import org.springframework.core.env.Environment;

/** Runs an application's {@link StructuredLogFormatter} as a layout. */
public record BootFormatters(Environment environment, ClassLoader loader) {

    /** The formatter that the option {@code format} names, unless a {@code pattern} asks for Boot's line after all. */
    public Layout orLine(Options options, Layout line) {
        String format = options.get("format", String.class, "");
        try {
            return format.isEmpty() || ComponentOptions.of(options).has("pattern") ? line : layout(format);
        } catch (IllegalArgumentException unusable) {
            options.reject("format", String.valueOf(unusable.getMessage()));
            return line;
        }
    }

    /** Throws {@code IllegalArgumentException} if the class cannot be used. */
    public Layout layout(String className) {
        return BootEvents.make(
                className, StructuredLogFormatter.class, loader, (type, eventType) -> layout(type, eventType));
    }

    private <E> Layout layout(Class<?> type, Class<E> eventType) {
        StructuredLogFormatter<E> formatter = new StructuredLogFormatterFactory<>(
                        eventType,
                        environment,
                        parameters -> {
                            if (BootEvents.HAS_LOGBACK) {
                                PlopLoggingEvent.offer(parameters);
                            }
                        },
                        common -> {})
                .get(type.getName());
        return (event, out) -> out.append(formatter.format(eventType.cast(BootEvents.of(event))));
    }
}
