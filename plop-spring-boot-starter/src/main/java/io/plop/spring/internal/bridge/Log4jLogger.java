package io.plop.spring.internal.bridge;

import io.plop.RequiredAppenderException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Formattable;
import java.util.List;
import java.util.Objects;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LoggingException;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.message.LoggerNameAwareMessage;
import org.apache.logging.log4j.message.MapMessage;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.message.ObjectMessage;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.logging.log4j.message.StringFormattedMessage;
import org.apache.logging.log4j.util.StringBuilderFormattable;
import org.apache.logging.slf4j.SLF4JLogger;
import org.jspecify.annotations.Nullable;

/** A logger of the Log4j API. Log4j still formats the message, so it reads as it always did. */
final class Log4jLogger extends SLF4JLogger {
    private static final long serialVersionUID = 1L;
    private static final Object[] NO_PARAMETERS = {};

    Log4jLogger(SLF4JLogger plain) {
        super(plain.getName(), plain.getMessageFactory(), plain.getLogger());
    }

    @Override
    public void logMessage(
            String boundary, Level level, @Nullable Marker marker, Message message, @Nullable Throwable thrown) {
        if (message instanceof LoggerNameAwareMessage localized) {
            localized.setLoggerName(getName());
        }
        try {
            super.logMessage(boundary, level, marker, masked(message), thrown);
        } catch (RequiredAppenderException refused) {
            // The Log4j API swallows every exception but its own.
            throw new LoggingException(refused.getMessage(), refused);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static Message masked(Message message) {
        Class<?> type = message.getClass();
        if (type == SimpleMessage.class) {
            return message;
        }
        @Nullable Object[] given = Objects.requireNonNullElse(message.getParameters(), NO_PARAMETERS);
        boolean printf = type == StringFormattedMessage.class;
        if ((type != ParameterizedMessage.class && type != ObjectMessage.class && !printf) || anyFormatsItself(given)) {
            return new SimpleMessage(searched(message, given));
        }
        // The call's exception is among them, and is not printed here. Printf does not open an array.
        Throwable unprinted = type == ParameterizedMessage.class ? message.getThrowable() : null;
        @Nullable
        Object[] shown = Arguments.masked(
                given,
                value -> value == unprinted || (printf && value.getClass().isArray()));
        if (type != ObjectMessage.class) {
            shown = printf
                    ? Arguments.maskedBy(formatOf(message), shown)
                    : Arguments.maskedByBraces(formatOf(message), shown);
        }
        if (shown == given) {
            return message;
        }
        if (type == ObjectMessage.class) {
            return new ObjectMessage(shown[0]);
        }
        return printf
                ? new StringFormattedMessage(formatOf(message), shown)
                : new ParameterizedMessage(formatOf(message), shown);
    }

    private static String formatOf(Message message) {
        return message instanceof StringFormattedMessage printf
                ? printf.getFormat()
                : ((ParameterizedMessage) message).getFormat();
    }

    private static boolean anyFormatsItself(@Nullable Object[] values) {
        for (Object value : values) {
            if (value instanceof StringBuilderFormattable || value instanceof Formattable) {
                return true;
            }
        }
        return false;
    }

    /** A message of another kind cannot be made anew, so its secrets are sought in its text. */
    private static String searched(Message message, @Nullable Object[] parameters) {
        List<@Nullable Object> sources = new ArrayList<>(Arrays.asList(parameters));
        sources.add(message instanceof MapMessage<?, ?> map ? map.getData() : message);
        return Arguments.withoutSecretsOf(sources.toArray(), String.valueOf(message.getFormattedMessage()));
    }
}
