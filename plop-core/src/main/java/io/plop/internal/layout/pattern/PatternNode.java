package io.plop.internal.layout.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a parsed pattern in the {@code java} or {@code logback} dialect. */
sealed interface PatternNode {

    record Text(String text) implements PatternNode {}

    /**
     * {@code %-5name(content){option, option}}.
     *
     * @param index where its percent sign stands
     * @param name empty for a bare group
     * @param content null if it has no parentheses
     */
    record Word(
            int index, String width, String name, @Nullable List<PatternNode> content, List<String> options)
            implements PatternNode {

        String option(int at) {
            return at < options.size() ? options.get(at) : "";
        }

        Word withWidth(String other) {
            return new Word(index, other, name, content, options);
        }

        Word withName(String other) {
            return new Word(index, width, other, content, options);
        }

        Word withContent(@Nullable List<PatternNode> other) {
            return new Word(index, width, name, other, options);
        }

        Word withOptions(List<String> others) {
            return new Word(index, width, name, content, others);
        }
    }
}
