package io.plop.internal.layout.pattern;

import java.util.List;
import java.util.Optional;

/** One use of a conversion word. It notes which options were read, so that no other is ignored in silence. */
final class Conversion {
    private final List<PatternPart> content;
    private final List<String> options;
    private int read;

    Conversion(List<PatternPart> content, List<String> options) {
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

    Optional<String> unreadOption() {
        return options.stream().skip(read).filter(option -> !option.isEmpty()).findFirst();
    }

    String option(int index) {
        read = Math.max(read, index + 1);
        return index < options.size() ? options.get(index) : "";
    }

    /** The first option as a number that is not negative, or {@code fallback} if there is none. */
    int number(int fallback) {
        if (option(0).isEmpty()) {
            return fallback;
        }
        if (!option(0).matches("\\d{1,9}")) {
            throw new IllegalArgumentException("'" + option(0) + "' is not a number");
        }
        return Integer.parseInt(option(0));
    }
}
