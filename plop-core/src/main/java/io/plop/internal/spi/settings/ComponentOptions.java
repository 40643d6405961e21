package io.plop.internal.spi.settings;

import io.plop.Layout;
import io.plop.Options;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What Plop's own components can ask of their options, beyond the API. */
public interface ComponentOptions extends Options {

    /** The options that Plop gives to any factory are of this type. */
    static ComponentOptions of(Options options) {
        return (ComponentOptions) options;
    }

    /** A text option for which the empty text is a value, and does not mean unset, as for {@code suffix}. */
    String verbatim(String name, String fallback);

    /** A whole number that must be at least 1. */
    default int positive(String name, int fallback) {
        int value = get(name, Integer.class, fallback);
        if (value < 1) {
            reject(name, "must be at least 1");
        }
        return value;
    }

    /** Says at start-up that the option is allowed, but is hardly what was meant. */
    void warn(String name, String reason);

    /** Whether the option, or a key below it, has a value. Asking counts as reading it. */
    boolean isSet(String name);

    /** Whether the option is there, even if it is blank. Asking does not count as reading it. */
    boolean has(String name);

    /** Reads each item of a list whose items have options of their own. {@code what} names one in a mistake. */
    <T> List<T> each(String name, String what, Function<ComponentOptions, T> reader);

    /** The {@code type} of such an item, which may also be the item's own value; empty if it is wrong. */
    <T> Optional<T> type(Class<T> choices, T implied);

    /** The option {@code layout}, which is of that type unless it says otherwise. */
    Layout layout(String usualType);

    /** The built-in type that an option such as {@code layout} names, in lower case; empty if it names none. */
    String typeOf(String name);

    /** What the assembler gives to every component, besides its options. */
    <T> T shared(Class<T> type);

    /** The name that the user gave this component, which only appenders have. */
    Optional<String> ownName();

    /** Where an option is set, for a mistake that comes to light later. */
    String describe(String name);
}
