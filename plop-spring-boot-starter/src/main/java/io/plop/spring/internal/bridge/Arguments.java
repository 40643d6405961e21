package io.plop.spring.internal.bridge;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.event.Rendering;
import java.lang.reflect.Field;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.log.LogMessage;
import org.springframework.util.ReflectionUtils;

/** Prepares the arguments of a call that another API formats. */
final class Arguments {
    /** That of {@code java.util.logging}, and printf's. */
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(?:(\\d{1,4})[^{}]*+)?}|%[-+,#\\d.]*+[a-mo-zS]");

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

    /**
     * The arguments with a mask for each that the template makes secret, as {@code password={}} does. Once the API has
     * filled it, nothing says where such a value ends. The same array if none is.
     */
    static @Nullable Object[] maskedBy(@Nullable String template, @Nullable Object[] arguments) {
        Rendering renderers = renderers();
        if (template == null || !renderers.mayFindSecretIn(template)) {
            return arguments;
        }
        List<Integer> places = new ArrayList<>();
        String braces = withBraces(template, places);
        @Nullable Object[] inOrder = new Object[places.size()];
        for (int i = 0; i < inOrder.length; i++) {
            int place = places.get(i);
            // The scanner finds the end of a number by itself, whose format may take no text.
            inOrder[i] = place < arguments.length && arguments[place] instanceof CharSequence text ? text : null;
        }
        @Nullable Object[] shown = renderers.withoutSecretsBy(braces, inOrder);
        @Nullable Object[] masked = arguments;
        for (int i = 0; i < shown.length; i++) {
            if (inOrder[i] != null && !Objects.equals(inOrder[i], shown[i])) {
                masked = masked == arguments ? copyOf(arguments) : masked;
                masked[places.get(i)] = shown[i];
            }
        }
        return masked;
    }

    /** As {@link #maskedBy}, for a template whose placeholders are SLF4J's already. */
    static @Nullable Object[] maskedByBraces(@Nullable String template, @Nullable Object[] arguments) {
        Rendering renderers = renderers();
        return template != null && renderers.mayFindSecretIn(template)
                ? renderers.withoutSecretsBy(template, arguments)
                : arguments;
    }

    /** The template with SLF4J's placeholders. The index of each one's argument is added to {@code places}. */
    private static String withBraces(String template, List<Integer> places) {
        StringBuilder braces = new StringBuilder(template.length());
        Matcher found = PLACEHOLDER.matcher(template);
        int copied = 0;
        for (int at = 0; at < template.length(); at = Math.max(at + 1, copied)) {
            // A search by the matcher would cost more than the rest of the call.
            if ((template.charAt(at) == '{' || template.charAt(at) == '%')
                    && found.region(at, template.length()).lookingAt()) {
                places.add(found.group(1) == null ? places.size() : Integer.parseInt(found.group(1)));
                braces.append(template, copied, at).append("{}");
                copied = found.end();
            }
        }
        return braces.append(template, copied, template.length()).toString();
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

    /** True of nearly all of Spring's own messages, which spares each start the search of their classes for secrets. */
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

    private static Rendering renderers() {
        return Backend.running().renderers();
    }
}
