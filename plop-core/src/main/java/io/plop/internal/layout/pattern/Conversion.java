package io.plop.internal.layout.pattern;

import java.util.List;
import java.util.Optional;

/** One use of a conversion word. It notes which options were read, so that no other is ignored in silence. */
final class Conversion {
    private final List<PatternPart> content;
    private final List<String> options;
    private final boolean lenient;
    private int read;

    /** A lenient one passes over the options that Logback passes over. */
    Conversion(List<PatternPart> content, List<String> options, boolean lenient) {
        this.lenient = lenient;
        this.content = content;
        this.options = options;
    }

    /** What stands in its parentheses. */
    List<PatternPart> content() {
        return content;
    }

    /** What stands in its braces. */
    List<String> options() {
        read = options.size();
        return options;
    }

    int optionCount() {
        return options.size();
    }

    Optional<String> unreadOption() {
        for (int i = read; i < options.size() && !lenient; i++) {
            if (!options.get(i).isEmpty()) {
                return Optional.of(options.get(i));
            }
        }
        return Optional.empty();
    }

    /** Objects to an option that Logback would pass over. */
    void refuseUnlessLenient(String reason) {
        if (!lenient) {
            throw new IllegalArgumentException(reason);
        }
    }

    String option(int index) {
        read = Math.max(read, index + 1);
        return index < options.size() ? options.get(index) : "";
    }

    /** The first option as a number, or {@code fallback} if there is none. Only a lenient one may have a sign. */
    int number(int fallback) {
        if (option(0).isEmpty()) {
            return fallback;
        }
        if (!option(0).matches(lenient ? "[+-]?\\d{1,9}" : "\\d{1,9}")) {
            throw new IllegalArgumentException("'" + option(0) + "' is not a number");
        }
        return Integer.parseInt(option(0));
    }
}
