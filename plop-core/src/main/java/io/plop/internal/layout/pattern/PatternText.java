package io.plop.internal.layout.pattern;

import java.util.List;
import java.util.stream.Collectors;

/** Writes nodes as a pattern that the {@code logback} dialect reads as the same nodes. */
final class PatternText {
    private PatternText() {}

    static String of(List<PatternNode> nodes) {
        StringBuilder out = new StringBuilder();
        PatternNode previous = null;
        for (PatternNode node : nodes) {
            String text = node instanceof PatternNode.Word word ? of(word) : escaped(((PatternNode.Text) node).text());
            if (!text.isEmpty()) {
                // Empty options end a word.
                out.append(previous instanceof PatternNode.Word word && wouldTake(word, text.charAt(0)) ? "{}" : "")
                        .append(text);
                previous = node;
            }
        }
        return out.toString();
    }

    private static String of(PatternNode.Word word) {
        List<PatternNode> content = word.content();
        String options = word.options().stream().map(PatternText::quoted).collect(Collectors.joining(", "));
        return "%" + word.width() + word.name() + (content == null ? "" : "(" + of(content) + ")")
                + (options.isEmpty() ? "" : "{" + options + "}");
    }

    /** Whether the word would take that character as its own if it came next. */
    private static boolean wouldTake(PatternNode.Word word, char next) {
        boolean goesOn = word.content() != null ? next == '%' : next == '(' || Character.isJavaIdentifierPart(next);
        return word.options().isEmpty() && (next == '{' || goesOn);
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\")
                .replace("%", "\\%")
                .replace(")", "\\)")
                .replace("\n", "\\n")
                .replace("\r", "\\r")
                .replace("\t", "\\t");
    }

    /** Quotes have no escape that leaves no trace, but whatever was read from a pattern fits one of the three forms. */
    private static String quoted(String option) {
        boolean bare = !option.isEmpty()
                && option.equals(option.strip())
                && option.indexOf(',') < 0
                && option.indexOf('}') < 0
                && "'\"".indexOf(option.charAt(0)) < 0;
        if (bare) {
            return option;
        }
        String unescaped = option.replaceAll("(?s)\\\\.", "");
        if (unescaped.contains("\\") || (unescaped.contains("'") && unescaped.contains("\""))) {
            return "'" + option.replace("\\", "\\\\").replace("'", "\\'") + "'";
        }
        return unescaped.contains("'") ? '"' + option + '"' : "'" + option + "'";
    }
}
