package io.plop.spring.internal.bridge;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.render.Renderers;
import java.lang.reflect.Field;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.log.LogMessage;
import org.springframework.util.ReflectionUtils;

/** Prepares the arguments of a call that another API formats. */
final class Arguments {
    private Arguments() {}

    /**
     * Each object is replaced by the text that it has through SLF4J. The same array if none is.
     *
     * @param kept says which objects the API prints in a way of its own
     */
    static @Nullable Object[] masked(@Nullable Object[] given, Predicate<Object> kept) {
        @Nullable Object[] masked = given;
        for (int i = 0; i < given.length; i++) {
            Object value = given[i];
            if (value != null && !isPlain(value) && !kept.test(value)) {
                masked = masked == given ? copyOf(given) : masked;
                masked[i] = renderers().text(value);
            }
        }
        return masked;
    }

    /** Not of the given array's own type, which may not take text. */
    private static @Nullable Object[] copyOf(@Nullable Object[] given) {
        return Arrays.copyOf(given, given.length, Object[].class);
    }

    /** The text of an object that is logged as the message. */
    static String text(@Nullable Object message) {
        if (message instanceof LogMessage lazy && holdsOnlyPlainValues(lazy)) {
            try {
                return lazy.toString();
            } catch (RuntimeException wrongFormat) {
                return renderers().failed(message, wrongFormat);
            }
        }
        return message == null || isPlain(message)
                ? String.valueOf(message)
                : renderers().text(message);
    }

    /** Nearly all of Spring's own messages do, and every start has some, which then need no plan for their classes. */
    private static boolean holdsOnlyPlainValues(LogMessage message) {
        for (Class<?> type = message.getClass(); type != LogMessage.class; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Object value = field.trySetAccessible() ? ReflectionUtils.getField(field, message) : message;
                if (value != null && !isPlain(value) && !isPlainList(value) && !isBootsOwn(value)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Only the JDK's immutable ones, which neither run other code nor change before they are printed. */
    private static boolean isPlainList(Object value) {
        return value instanceof List<?> items
                && value.getClass().getName().startsWith("java.util.ImmutableCollections$")
                && items.stream().allMatch(String.class::isInstance);
    }

    /** What supplies Boot's "Starting" line. It holds the whole environment, and prints no object of the application's. */
    private static boolean isBootsOwn(Object value) {
        return value.getClass().getName().startsWith("org.springframework.boot.StartupInfoLogger$");
    }

    /** For a text that has been made from these values already. */
    static String withoutSecretsOf(@Nullable Object[] values, String text) {
        return renderers().withoutSecretsOf(values, text);
    }

    /** These hold no other object, and a format such as {@code %d} or {@code {0,date}} needs their types. */
    private static boolean isPlain(Object value) {
        return value instanceof String
                || value instanceof StringBuilder
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Date
                || value instanceof Calendar
                || value instanceof TemporalAccessor;
    }

    private static Renderers renderers() {
        return Bootstrap.engine().pipeline().renderers();
    }
}
