package io.plop.internal.pattern;

import java.util.List;

/**
 * One use of a conversion word.
 *
 * @param content what stands in its parentheses
 * @param options what stands in its braces
 */
record Conversion(List<Part> content, List<String> options) {

    String option(int index) {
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
