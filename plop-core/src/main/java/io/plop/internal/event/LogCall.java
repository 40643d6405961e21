package io.plop.internal.event;

import io.plop.internal.render.BraceTemplate;
import io.plop.internal.render.Containers;
import io.plop.internal.render.Message;
import io.plop.internal.render.NamedTemplate;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.render.mask.HiddenValue;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The message of a log call: a template with its arguments, or an object. It is formatted once, when first needed. */
final class LogCall {
    private static final int MOST_NAMED = 10_000;

    private final @Nullable Object[] twoArguments = new Object[2];
    private final Message message;

    private boolean isSet;
    private @Nullable Object subject;
    private @Nullable Object[] arguments = twoArguments;
    private int count;
    private boolean formatted;
    private boolean torn;
    private @Nullable Fields named;

    /** What the message shows of the values that had part in one of its secrets, by their own texts. */
    private @Nullable Map<String, String> masked;

    /** What the message was last masked by. It is left when the call is cleared, as storing it again costs a barrier. */
    private @Nullable Masker masker;

    LogCall(Message message) {
        this.message = message;
    }

    void setMessage(@Nullable Object given) {
        isSet = true;
        subject = given;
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

    int count() {
        return count;
    }

    @Nullable
    Object argument(int index) {
        return arguments[index];
    }

    /** The named arguments: a map that is the only argument of a template without {@code {}}. Otherwise null. */
    @Nullable
    Fields named(Renderers renderers) {
        if (named == null
                && hasOnlyAMap()
                && arguments[0] instanceof Map<?, ?> map
                && subject instanceof String template
                && !template.contains("{}")
                && (mayHaveNames(template) || Containers.mayOpen(map, renderers))) {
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
                    snapshot.put(name, value);
                });
            } catch (Buffer.Overflow tooMany) {
                snapshot.put("truncated", Truncation.MARK);
            } catch (RuntimeException failure) {
                snapshot.put("...", renderers.failed(map, failure));
            }
            named = new Fields();
            snapshot.forEach(named);
            named.mask(renderers);
        }
        return named;
    }

    /** A test for an interface that fails is slow, so the usual classes come first. */
    private boolean hasOnlyAMap() {
        return count == 1
                && !(arguments[0] instanceof String || arguments[0] instanceof Number)
                && arguments[0] instanceof Map<?, ?>;
    }

    private static boolean mayHaveNames(String template) {
        return template.indexOf('{') >= 0 || template.indexOf('%') >= 0;
    }

    private static Map<String, @Nullable Object> byName(Fields fields, IntFunction<@Nullable Object> value) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            map.put(fields.key(i), value.apply(i));
        }
        return map;
    }

    Message formatted(Renderers renderers) {
        if (!formatted) {
            if (torn) {
                message.reset();
                torn = false;
            }
            // Set ahead, as masking the named arguments asks for the message again.
            formatted = true;
            try {
                makeMessage(renderers);
            } catch (RuntimeException | Error failure) {
                // The next layout must not take half a message, or an unmasked one. There may be no room to clear it
                // here.
                formatted = false;
                torn = true;
                throw failure;
            }
        }
        return message;
    }

    private void makeMessage(Renderers renderers) {
        int limit = renderers.limits().text();
        message.text().limitTo(limit);
        boolean finished = false;
        try {
            format(renderers);
            finished = true;
        } catch (Buffer.Overflow overflow) {
            // It is cut once it has been masked.
        } finally {
            maskMessage(renderers, !finished);
        }
        if (finished) {
            message.cutTo(limit);
        } else {
            message.cutUnfinished(limit);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void maskMessage(Renderers renderers, boolean whole) {
        if (masker != renderers.masker()) {
            masker = renderers.masker();
        }
        Map<String, String> changed;
        try {
            changed = message.mask(renderers.masker(), whole);
        } catch (RuntimeException | VirtualMachineError failure) {
            // The next appender must not get what has not been masked.
            formatted = false;
            message.reset();
            throw failure;
        }
        if (changed != null) {
            if (masked != null) {
                masked.forEach((given, shown) -> changed.put(given, changed.getOrDefault(shown, shown)));
            }
            masked = changed;
            if (named != null) {
                named.replaceValues(value -> asInMessage(value, value, renderers));
            }
        }
    }

    private void format(Renderers renderers) {
        if (subject instanceof String template) {
            Fields values = hasOnlyAMap() && mayHaveNames(template) ? named(renderers) : null;
            if (values == null) {
                BraceTemplate.format(template, arguments, count, renderers, message);
            } else {
                NamedTemplate.format(template, byName(values, values::printable), renderers, message);
            }
        } else if (subject == null) {
            message.text().append("null");
        } else {
            renderers.writeSubject(subject, message);
        }
    }

    /** Empty until it has been formatted. */
    List<HiddenValue> hidden() {
        return message.hidden();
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

    String givenTemplate() {
        return subject instanceof String template ? template : "{}";
    }

    /** As {@link #named}, without the values that only the message's words make secret. */
    @Nullable
    Fields maskedNamed(Renderers renderers) {
        if (named(renderers) != null && subject instanceof String template && mayHaveNames(template)) {
            formatted(renderers);
        }
        return named;
    }

    boolean hidesNamedByTemplate(Renderers renderers) {
        return maskedNamed(renderers) != null && masked != null && !masked.isEmpty();
    }

    @Nullable
    Map<String, @Nullable Object> namedAsMap() {
        return named == null ? null : byName(named, named::value);
    }

    LogCall copy(Renderers renderers) {
        LogCall copy = of(formatted(renderers).copy());
        copy.subject = subject instanceof String ? subject : null;
        Fields values = named(renderers);
        if (values != null) {
            copy.named = new Fields();
            values.forEach(copy.named);
        }
        copy.masked = masked;
        copy.masker = masker;
        // Not of the given array's own type, as freezing puts text into it.
        copy.arguments(Arrays.copyOf(arguments, count, Object[].class), count);
        return copy;
    }

    void mask(Renderers renderers) {
        if (named != null) {
            // They have been read already, perhaps under an earlier configuration.
            Map<String, @Nullable Object> before = byName(named, named::value);
            named.mask(renderers);
            Fields now = named;
            if (IntStream.range(0, now.size()).anyMatch(i -> now.value(i) != before.get(now.key(i)))) {
                message.reset();
                formatted = false;
            }
        }
        if (formatted && masker != null && !masker.hidesAsMuchAs(renderers.masker())) {
            maskMessage(renderers, true);
        }
    }

    /**
     * A value may be secret only by the words around it in the message, and then is so as an argument or a field too.
     *
     * @param alone what is left of it when it is masked by itself
     */
    @Nullable
    Object asInMessage(@Nullable Object alone, @Nullable Object given, Renderers renderers) {
        formatted(renderers);
        if (masked == null || masked.isEmpty()) {
            return alone;
        }
        String text = renderers.text(given);
        String shown = masked.get(text);
        if (shown != null) {
            return shown.equals(renderers.text(alone)) ? alone : shown;
        }
        // A structured argument's text has more than the value.
        boolean isPart = masked.keySet().stream().anyMatch(whole -> whole.contains(text))
                && !message.text().toString().contains(text);
        return isPart ? renderers.mask(given) : alone;
    }

    /** Replaces each argument that could still change. */
    void freeze(Renderers renderers) {
        if (named != null) {
            named.replaceValues(value -> ValueCopy.frozen(value, renderers));
        }
        Arrays.asList(arguments).replaceAll(value -> ValueCopy.flat(value, renderers));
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
        if (isSet) {
            message.reset();
            arguments(pack(null, null), 0);
            subject = null;
            formatted = false;
            named = null;
            masked = null;
            isSet = false;
        }
    }
}
