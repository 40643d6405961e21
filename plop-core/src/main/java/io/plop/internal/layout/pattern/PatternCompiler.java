package io.plop.internal.layout.pattern;

import io.plop.internal.layout.time.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns a pattern into parts. Its methods throw {@link PatternException} if the pattern is malformed. */
final class PatternCompiler {
    /** In the {@code logback} dialect these take their value in parentheses, which is how a Logback file's gets here. */
    private static final Set<String> FILLED_IN = Set.of("contextName", "property", "applicationName");

    private static final Set<String> UNLABELLED =
            Set.of("", "mdc", "newline", "correlationId", "requestId", "pairs", "applicationName");

    private final PatternStyle style;
    private final ConversionWords vocabulary;

    /** {@code clrColors} says whether {@code %clr} colours its text. */
    PatternCompiler(PatternStyle style, boolean clrColors) {
        this.style = style;

        this.vocabulary = style.dialect() == Dialect.LOG4PHP
                ? Log4phpDialect.vocabulary(style)
                : JavaWords.vocabulary(style, clrColors);
    }

    ConversionWords vocabulary() {
        return vocabulary;
    }

    List<PatternPart> compile(String pattern) {
        return style.dialect() == Dialect.LOG4PHP
                ? Log4phpDialect.parse(pattern, vocabulary, style.lineBreaks())
                : compile(parse(pattern), false);
    }

    /** Not for the {@code log4php} dialect. */
    List<PatternNode> parse(String pattern) {
        return style.isLogback()
                ? JavaPatternParser.logback(pattern, PatternCompiler::refuse)
                : JavaPatternParser.java(pattern, vocabulary::encloses, PatternCompiler::refuse);
    }

    private static void refuse(PatternException mistake) {
        throw mistake;
    }

    /** Inside {@code %prefix}, words are {@code labelled} and print as {@code name=value}. */
    List<PatternPart> compile(List<PatternNode> nodes, boolean labelled) {
        List<PatternPart> parts = new ArrayList<>();
        for (PatternNode node : nodes) {
            if (node instanceof PatternNode.Text text) {
                parts.add(PatternPart.literal(text.text()));
            } else if (node instanceof PatternNode.Word word) {
                if (labelled) {
                    parts.add(PatternPart.literal(label(word)));
                }
                try {
                    parts.addAll(compile(labelled && style.isLogback() ? word.withWidth("") : word));
                } catch (IllegalArgumentException wrong) {
                    throw new PatternException(word.index(), String.valueOf(wrong.getMessage()));
                }
            }
        }
        return parts;
    }

    /** Whether the word may be followed by parentheses. */
    boolean takesContent(String name) {
        return name.isEmpty()
                || vocabulary.encloses(name)
                || (style.isLogback() && FILLED_IN.contains(vocabulary.fullName(name)));
    }

    private List<PatternPart> compile(PatternNode.Word word) {
        String name = word.name();
        List<PatternNode> enclosed = word.content();
        List<PatternPart> content = enclosed == null ? List.of() : compile(enclosed, name.equals("prefix"));
        Conversion use = new Conversion(content, word.options(), style.lenient());
        List<PatternPart> parts = name.isEmpty() ? content : vocabulary.use(name, use);
        if (enclosed != null && !vocabulary.encloses(name)) {
            if (!takesContent(name)) {
                throw new IllegalArgumentException(takesNoContent(name));
            }
            parts = content;
        }
        String unread = use.unreadOption().orElse(null);
        if (unread != null) {
            throw new IllegalArgumentException("%" + name + " has no use for the option '" + unread + "'");
        }
        if (vocabulary.encloses(name) && content.isEmpty() && !name.equals("esb")) {
            use.refuseUnlessLenient("%" + name + " needs a pattern in parentheses");
        }
        return Width.parse(word.width(), style.dialect()).applyTo(parts, style.lineBreaks());
    }

    static String takesNoContent(String name) {
        return "%" + name + " takes nothing in parentheses; write \\( and \\) to print them";
    }

    private String label(PatternNode.Word word) {
        String name = vocabulary.fullName(word.name());
        if ((name.equals("mdc") || name.equals("property")) && !word.option(0).isEmpty()) {
            return word.option(0).split(":-", 2)[0] + "=";
        }
        return UNLABELLED.contains(name) || vocabulary.encloses(name) || vocabulary.isThrowable(name) ? "" : name + "=";
    }
}
