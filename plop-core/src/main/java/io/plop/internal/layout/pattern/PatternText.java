package io.plop.internal.layout.pattern;

import java.util.List;

/** Writes nodes as a pattern that the {@code logback} dialect reads as the same nodes. */
final class PatternText {
    private final StringBuilder out = new StringBuilder();

    /** What the last word would take as its own if it came next. */
    private enum Open {
        NOTHING,
        NAME,
        GROUP
    }

    private Open open = Open.NOTHING;

    private PatternText() {}

    static String of(List<PatternNode> nodes) {
        PatternText text = new PatternText();
        text.write(nodes);
        return text.out.isEmpty() ? "\\_" : text.out.toString();
    }

    private void write(List<PatternNode> nodes) {
        for (PatternNode node : nodes) {
            if (node instanceof PatternNode.Word word) {
                write(word);
            } else if (node instanceof PatternNode.Text text && !text.text().isEmpty()) {
                append(escaped(text.text()));
            }
        }
    }

    private void write(PatternNode.Word word) {
        append("%" + word.width() + word.name());
        List<PatternNode> content = word.content();
        if (content != null) {
            out.append('(');
            write(content);
            out.append(')');
        }
        open = content == null ? Open.NAME : Open.GROUP;
        for (int i = 0; i < word.options().size(); i++) {
            out.append(i == 0 ? "{" : ", ").append(quoted(word.option(i)));
        }
        if (!word.options().isEmpty()) {
            out.append('}');
            open = Open.NOTHING;
        }
    }

    private void append(String text) {
        char first = text.charAt(0);
        boolean clashes = switch (open) {
            case NOTHING -> false;
            case NAME -> first == '{' || first == '(' || Character.isJavaIdentifierPart(first);
            case GROUP -> first == '{' || first == '%';
        };
        out.append(clashes ? "{}" : "").append(text);
        open = Open.NOTHING;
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
