package io.plop.internal.event;

import io.plop.internal.render.BraceTemplate;
import io.plop.internal.render.Message;
import io.plop.internal.render.NamedTemplate;
import io.plop.internal.render.Renderers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a log call said: a template with its arguments, or an object. It is formatted once, when first needed. */
final class Call {
    private final @Nullable Object[] twoArguments = new Object[2];
    private final Message message;

    private @Nullable Object subject;
    private @Nullable Object[] arguments = twoArguments;
    private int count;
    private boolean formatted;
    private @Nullable Map<String, @Nullable Object> named;

    Call(Message message) {
        this.message = message;
    }

    void say(@Nullable Object said) {
        subject = said;
    }

    /** Holds two arguments without a new array. */
    @Nullable
    Object[] pack(@Nullable Object first, @Nullable Object second) {
        twoArguments[0] = first;
        twoArguments[1] = second;
        return twoArguments;
    }

    void arguments(@Nullable Object[] values, int valueCount) {
        arguments = values;
        count = valueCount;
    }

    /** The named arguments: a map that is the only argument of a template without {@code {}}. Otherwise null. */
    @Nullable
    Map<String, @Nullable Object> named(Renderers renderers) {
        if (named == null
                && count == 1
                && arguments[0] instanceof Map<?, ?> map
                && subject instanceof String template
                && !template.contains("{}")) {
            Map<String, @Nullable Object> snapshot = new LinkedHashMap<>();
            try {
                map.forEach((key, value) -> snapshot.put(renderers.text(key), value));
            } catch (RuntimeException failure) {
                snapshot.put("...", renderers.failed(map, failure));
            }
            named = snapshot;
        }
        return named;
    }

    Message formatted(Renderers renderers) {
        if (!formatted) {
            formatted = true;
            if (subject instanceof String template) {
                Map<String, @Nullable Object> values = named(renderers);
                if (values == null) {
                    BraceTemplate.format(template, arguments, count, renderers, message);
                } else {
                    NamedTemplate.format(template, values, renderers, message);
                }
            } else if (subject == null) {
                message.text().append("null");
            } else {
                renderers.writeSubject(subject, message);
            }
        }
        return message;
    }

    String template(Renderers renderers) {
        return subject instanceof String template
                ? template
                : formatted(renderers).text().toString();
    }

    Object argumentsAsGiven() {
        return named != null ? named : Arrays.copyOf(arguments, count);
    }

    Call copy(Renderers renderers) {
        Call copy = new Call(formatted(renderers).copy());
        copy.formatted = true;
        copy.subject = subject instanceof String ? subject : null;
        copy.named = named == null ? null : new LinkedHashMap<>(named);
        copy.arguments(Arrays.copyOf(arguments, count), count);
        return copy;
    }

    /** Replaces each argument that could still change. */
    void freeze(UnaryOperator<@Nullable Object> frozen) {
        if (named != null) {
            named.replaceAll((key, value) -> frozen.apply(value));
        }
        Arrays.asList(arguments).replaceAll(frozen);
    }

    void clear() {
        message.reset();
        arguments(pack(null, null), 0);
        subject = null;
        formatted = false;
        named = null;
    }
}
