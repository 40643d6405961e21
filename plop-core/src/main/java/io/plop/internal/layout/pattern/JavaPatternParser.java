package io.plop.internal.layout.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Reads Logback's syntax: {@code %-5word(content){option, option}}, with backslash escapes. */
final class JavaPatternParser {
    private static final int DEEPEST = 32;

    private final String pattern;
    private final ConversionWords vocabulary;
    private int at;

    /** The depth of the {@code %prefix} group being read, whose words print as {@code name=value}. */
    private int prefixedDepth = -1;

    private JavaPatternParser(String pattern, ConversionWords vocabulary) {
        this.pattern = pattern;
        this.vocabulary = vocabulary;
    }

    /** Throws {@code PatternException} if the pattern is malformed. */
    static List<PatternPart> parse(String pattern, ConversionWords vocabulary) {
        return new JavaPatternParser(pattern, vocabulary).sequence(0);
    }

    /** Outside a group a parenthesis is plain text, where Logback would silently end the pattern. */
    private List<PatternPart> sequence(int depth) {
        List<PatternPart> parts = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        while (at < pattern.length() && !(depth > 0 && sees(')'))) {
            char c = pattern.charAt(at++);
            if (c == '\\') {
                literal.append(escape());
            } else if (c != '%' || takes('%')) {
                literal.append(c);
            } else {
                addLiteral(literal, parts);
                parts.addAll(conversion(depth));
            }
        }
        addLiteral(literal, parts);
        return parts;
    }

    private static void addLiteral(StringBuilder literal, List<PatternPart> parts) {
        if (!literal.isEmpty()) {
            parts.add(PatternPart.literal(literal.toString()));
            literal.setLength(0);
        }
    }

    private String escape() {
        char c = at < pattern.length() ? pattern.charAt(at++) : ' ';
        return switch (c) {
            case 'n' -> "\n";
            case 'r' -> "\r";
            case 't' -> "\t";
            case '_' -> "";
            case '\\', '%', '(', ')' -> String.valueOf(c);
            default -> throw new PatternException(at - 2, "a backslash must be followed by one of \\ % ( ) n r t _");
        };
    }

    private List<PatternPart> conversion(int depth) {
        int start = at - 1;
        String width = run(c -> c == '-' || c == '.' || (c >= '0' && c <= '9'));
        String word = run(Character::isJavaIdentifierPart);
        if (word.isEmpty() && !sees('(')) {
            throw new PatternException(start, "a conversion word must follow %; write \\% for the sign itself");
        }
        List<PatternPart> content = List.of();
        if ((word.isEmpty() || vocabulary.encloses(word)) && takes('(')) {
            if (depth == DEEPEST) {
                throw new PatternException(start, "groups are nested more than " + DEEPEST + " deep");
            }
            int outer = prefixedDepth;
            prefixedDepth = word.equals("prefix") ? depth + 1 : outer;
            content = sequence(depth + 1);
            prefixedDepth = outer;
            if (!takes(')')) {
                throw new PatternException(start, "the ( is never closed");
            }
        }
        List<String> options = takes('{') ? options() : List.of();
        try {
            Conversion use = new Conversion(content, options);
            List<PatternPart> parts = word.isEmpty() ? content : vocabulary.use(word, use);
            use.unreadOption().ifPresent(option -> {
                throw new IllegalArgumentException("%" + word + " has no use for the option '" + option + "'");
            });
            if (vocabulary.encloses(word) && content.isEmpty() && !word.equals("esb")) {
                throw new IllegalArgumentException("%" + word + " needs a pattern in parentheses");
            }
            List<PatternPart> fitted = Width.parse(width, false).applyTo(parts);
            if (depth != prefixedDepth || word.isEmpty()) {
                return fitted;
            }
            String label = List.of("X", "mdc", "property").contains(word) && !options.isEmpty()
                    ? options.get(0).split(":-", 2)[0]
                    : vocabulary.fullName(word);
            return Stream.concat(Stream.of(PatternPart.literal(label + "=")), fitted.stream())
                    .toList();
        } catch (IllegalArgumentException wrong) {
            throw new PatternException(start, String.valueOf(wrong.getMessage()));
        }
    }

    private List<String> options() {
        int start = at - 1;
        List<String> options = new ArrayList<>();
        do {
            run(Character::isWhitespace);
            options.add(
                    sees('\'') || sees('"')
                            ? quotedOption()
                            : run(c -> c != ',' && c != '}').strip());
        } while (takes(','));
        if (!takes('}')) {
            throw new PatternException(start, "the { is never closed");
        }
        return options;
    }

    /** Backslashes are kept, for regular expressions. A date format may go on behind its first quoted text. */
    private String quotedOption() {
        int start = at;
        char quote = pattern.charAt(at++);
        while (at < pattern.length() && !sees(quote)) {
            at += sees('\\') ? 2 : 1;
        }
        if (!takes(quote)) {
            throw new PatternException(start, "the quote is never closed");
        }
        String quoted = pattern.substring(start + 1, at - 1);
        return run(c -> c != ',' && c != '}').isBlank()
                ? quoted
                : pattern.substring(start, at).strip();
    }

    private String run(IntPredicate belongs) {
        int start = at;
        while (at < pattern.length() && belongs.test(pattern.charAt(at))) {
            at++;
        }
        return pattern.substring(start, at);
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
