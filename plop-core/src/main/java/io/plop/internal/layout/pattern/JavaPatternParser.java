package io.plop.internal.layout.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads Logback's syntax: {@code %-5word(content){option, option}}, with backslash escapes. Unless the handler of
 * mistakes throws, it reads on, and takes what is malformed as text.
 */
final class JavaPatternParser {
    private static final int DEEPEST = 32;

    private final String pattern;
    private final boolean asLogback;
    private final Predicate<String> encloses;
    private final Consumer<PatternException> mistakes;
    private int at;

    private JavaPatternParser(
            String pattern, boolean asLogback, Predicate<String> encloses, Consumer<PatternException> mistakes) {
        this.pattern = pattern;
        this.asLogback = asLogback;
        this.encloses = encloses;
        this.mistakes = mistakes;
    }

    /** The {@code java} dialect, where a parenthesis is text unless it belongs to a word that {@code encloses}. */
    static List<PatternNode> java(String pattern, Predicate<String> encloses, Consumer<PatternException> mistakes) {
        return new JavaPatternParser(pattern, false, encloses, mistakes).sequence(0);
    }

    /** The {@code logback} dialect, where a {@code )} outside a group ends the pattern. */
    static List<PatternNode> logback(String pattern, Consumer<PatternException> mistakes) {
        return new JavaPatternParser(pattern, true, word -> true, mistakes).sequence(0);
    }

    /** The options in a text that stood between braces. Throws {@code IllegalArgumentException} if it is malformed. */
    static List<String> options(String text) {
        return new JavaPatternParser("{" + text + "}", false, word -> false, mistake -> {
                    throw new IllegalArgumentException("'" + text + "' has a quote that is never closed", mistake);
                })
                .options();
    }

    private List<PatternNode> sequence(int depth) {
        List<PatternNode> nodes = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (at < pattern.length() && !((depth > 0 || asLogback) && sees(')'))) {
            int start = at;
            char c = pattern.charAt(at++);
            if (c == '\\') {
                text.append(escape());
            } else if (c != '%' || takes('%')) {
                text.append(c);
            } else {
                PatternNode.Word word = word(depth);
                if (word == null) {
                    text.append(pattern, start, at);
                    continue;
                }
                addText(text, nodes);
                nodes.add(word);
                // Logback takes a percent sign right behind a group for text.
                if (asLogback && pattern.charAt(at - 1) == ')' && takes('%')) {
                    text.append('%');
                }
            }
        }
        addText(text, nodes);
        return nodes;
    }

    private static void addText(StringBuilder text, List<PatternNode> nodes) {
        if (!text.isEmpty()) {
            nodes.add(new PatternNode.Text(text.toString()));
            text.setLength(0);
        }
    }

    private String escape() {
        if (asLogback && at == pattern.length()) {
            return "";
        }
        char c = at < pattern.length() ? pattern.charAt(at) : ' ';
        String meant = switch (c) {
            case 'n' -> "\n";
            case 'r' -> "\r";
            case 't' -> "\t";
            case '_' -> "";
            case '\\', '%', '(', ')', '{', '}' -> String.valueOf(c);
            default -> null;
        };
        if (meant == null) {
            mistake(at - 1, "a backslash must be followed by one of \\ % ( ) { } n r t _");
            return "\\";
        }
        at++;
        return meant;
    }

    /** Null if no word follows the percent sign. */
    private PatternNode.@Nullable Word word(int depth) {
        int start = at - 1;
        String width = upTo(false, "-.0123456789");
        int nameStart = at;
        while (at < pattern.length() && Character.isJavaIdentifierPart(pattern.charAt(at))) {
            at++;
        }
        String name = pattern.substring(nameStart, at);
        if (name.isEmpty() && !sees('(')) {
            mistake(start, "a conversion word must follow %; write \\% for the sign itself");
            return null;
        }
        List<PatternNode> content = null;
        if ((name.isEmpty() || encloses.test(name)) && takes('(')) {
            if (depth == DEEPEST) {
                mistake(start, "groups are nested more than " + DEEPEST + " deep; use fewer");
                return null;
            }
            content = sequence(depth + 1);
            if (!takes(')')) {
                mistake(start, "the ( is never closed; add a )");
            }
        }
        return new PatternNode.Word(start, width, name, content, sees('{') ? options() : List.of());
    }

    private List<String> options() {
        int start = at++;
        List<String> options = new ArrayList<>();
        while (at < pattern.length()) {
            upTo(false, asLogback ? ", \t\r\n" : " \t\r\n");
            if (sees('\'') || sees('"')) {
                int quote = at;
                String quoted = quotedOption();
                if (quoted == null) {
                    mistake(quote, "the quote is never closed; add another");
                    at = start;
                    return List.of();
                }
                options.add(quoted);
            } else if (!(asLogback && sees('}'))) {
                options.add(upTo(true, ",}").strip());
            }
            if (takes('}')) {
                return options;
            }
            takes(',');
        }
        mistake(start, "the { is never closed; add a }");
        at = start;
        return List.of();
    }

    /** Backslashes are kept, for regular expressions. Null if the quote is never closed. */
    private @Nullable String quotedOption() {
        int start = at;
        char quote = pattern.charAt(at++);
        while (at < pattern.length() && !sees(quote)) {
            at += sees('\\') ? 2 : 1;
        }
        if (!takes(quote)) {
            return null;
        }
        String quoted = pattern.substring(start + 1, at - 1);
        // A date format may go on behind its first quoted text. For Logback the next option starts there.
        return asLogback || upTo(true, ",}").isBlank()
                ? quoted
                : pattern.substring(start, at).strip();
    }

    /** Takes the text up to the first character that is, or is not, one of these. */
    private String upTo(boolean oneOf, String characters) {
        int start = at;
        while (at < pattern.length() && (characters.indexOf(pattern.charAt(at)) >= 0) != oneOf) {
            at++;
        }
        return pattern.substring(start, at);
    }

    private void mistake(int index, String problem) {
        mistakes.accept(new PatternException(index, problem));
    }

    private boolean sees(char c) {
        return at < pattern.length() && pattern.charAt(at) == c;
    }

    private boolean takes(char c) {
        boolean seen = sees(c);
        at += seen ? 1 : 0;
        return seen;
    }
}
