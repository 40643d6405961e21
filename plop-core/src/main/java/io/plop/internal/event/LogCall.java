package io.plop.internal.event;

import io.plop.internal.render.BraceTemplate;
import io.plop.internal.render.FrozenValues;
import io.plop.internal.render.MaskedValues;
import io.plop.internal.render.Message;
import io.plop.internal.render.NamedTemplate;
import io.plop.internal.render.Renderers;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a log call said: a template with its arguments, or an object. It is formatted once, when first needed. */
final class LogCall {
    private static final int MOST_NAMED = 10_000;

    private final @Nullable Object[] twoArguments = new Object[2];
    private final Message message;

    private @Nullable Object subject;
    private @Nullable Object[] arguments = twoArguments;
    private int count;
    private boolean formatted;
    private @Nullable Map<String, @Nullable Object> named;

    LogCall(Message message) {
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
        if (arguments != values) {
            arguments = values;
        }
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
                // Through forEach, which a synchronized map locks for.
                int[] left = {MOST_NAMED};
                long[] textLeft = {renderers.limits().text()};
                map.forEach((key, value) -> {
                    String name = renderers.text(key);
                    textLeft[0] -= name.length();
                    if (left[0]-- == 0 || textLeft[0] < 0) {
                        throw new Buffer.Overflow();
                    }
                    snapshot.put(name, MaskedValues.of(name, value, renderers));
                });
            } catch (Buffer.Overflow tooMany) {
                snapshot.put("truncated", Truncation.MARK);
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
            int limit = renderers.limits().text();
            message.text().limitTo(limit);
            try {
                format(renderers);
                message.cutTo(limit);
            } catch (Buffer.Overflow overflow) {
                message.cutUnfinished(limit);
            }
        }
        return message;
    }

    private void format(Renderers renderers) {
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

    /** A call that is formatted already. */
    static LogCall of(Message formatted) {
        LogCall call = new LogCall(formatted);
        call.formatted = true;
        return call;
    }

    String template(Renderers renderers) {
        return subject instanceof String template
                ? template
                : formatted(renderers).text().toString();
    }

    Object argumentsAsGiven() {
        return named != null ? named : Arrays.copyOf(arguments, count, Object[].class);
    }

    LogCall copy(Renderers renderers) {
        LogCall copy = of(formatted(renderers).copy());
        copy.subject = subject instanceof String ? subject : null;
        copy.named = named == null ? null : new LinkedHashMap<>(named);
        // Not of the given array's own type, as freezing puts text into it.
        copy.arguments(Arrays.copyOf(arguments, count, Object[].class), count);
        return copy;
    }

    void mask(Renderers renderers) {
        if (named != null) {
            // They have been read already, perhaps under an earlier configuration.
            List<@Nullable Object> before = new ArrayList<>(named.values());
            named.replaceAll((key, value) -> MaskedValues.of(key, value, renderers));
            Iterator<@Nullable Object> now = named.values().iterator();
            if (before.stream().anyMatch(value -> value != now.next())) {
                message.reset();
                formatted = false;
            }
        }
        if (renderers.masker().hasPatterns()) {
            List<String> hidden = formatted(renderers).mask(renderers.masker());
            if (named != null && !hidden.isEmpty()) {
                // A value may be secret only by the words around it, and it is a field too.
                named.replaceAll(
                        (key, value) -> hidden.contains(renderers.text(value)) ? renderers.mask(value) : value);
            }
        }
    }

    /** Replaces each argument that could still change. */
    void freeze(Renderers renderers) {
        if (named != null) {
            named.replaceAll((key, value) -> FrozenValues.of(value, renderers));
        }
        Arrays.asList(arguments).replaceAll(value -> FrozenValues.flat(value, renderers));
    }

    /** The characters of its arguments, once they are frozen. */
    long textWeight() {
        long length = 0;
        for (Object argument : arguments) {
            length += argument instanceof String text ? text.length() : 0;
        }
        return length;
    }

    void clear() {
        message.reset();
        arguments(pack(null, null), 0);
        subject = null;
        formatted = false;
        named = null;
    }
}
