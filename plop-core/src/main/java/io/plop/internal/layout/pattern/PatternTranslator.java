package io.plop.internal.layout.pattern;

import io.plop.internal.config.Host;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.support.text.LineBreaks;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rewrites one pattern of a Logback file, word by word, into words that compile. */
final class PatternTranslator {
    private static final String MESSAGE_NAMES = "(?i).*(msg|message|mask|sensiti|saniti|redact|escape|crlf).*";

    private final LogbackPatterns file;
    private final Consumer<String> problems;
    private final PatternCompiler compiler = new PatternCompiler(
            new PatternStyle(Dialect.LOGBACK, LineBreaks.KEEP, "", ZoneOffset.UTC, Host.PLAIN), false);
    private final ConversionWords vocabulary = compiler.vocabulary();

    /** The foreign word that is taken to be the message, in a pattern that would else have none. */
    private Node.@Nullable Word message;

    PatternTranslator(LogbackPatterns file, Consumer<String> problems) {
        this.file = file;
        this.problems = problems;
    }

    static String inPattern(PatternException mistake) {
        // That of a regular expression has several lines.
        return "in the pattern "
                + String.valueOf(mistake.getMessage()).lines().findFirst().orElse("");
    }

    List<Node> of(List<Node> nodes) {
        message = file.conversionRules().isEmpty() ? null : likelyMessage(Node.words(nodes));
        return translate(nodes);
    }

    /** Goes by the names. Failing that, a whole line is sure to have a message, and mostly has it last. */
    private Node.@Nullable Word likelyMessage(List<Node.Word> words) {
        Node.Word last = null;
        boolean isLine = false;
        for (Node.Word word : words) {
            if (isMessage(bound(word))) {
                return null;
            }
            isLine |= word.name().equals("n");
            if (file.isForeign(word) && word.content() == null && !isKnown(word.name()) && !soundsLikeMessage(last)) {
                last = word;
            }
        }
        return isLine || soundsLikeMessage(last) ? last : null;
    }

    private boolean soundsLikeMessage(Node.@Nullable Word word) {
        return word != null && (word.name() + file.conversionRules().get(word.name())).matches(MESSAGE_NAMES);
    }

    private boolean isMessage(String name) {
        return vocabulary.fullName(name).equals("message");
    }

    private List<Node> translate(List<Node> nodes) {
        List<Node> translated = new ArrayList<>();
        for (Node node : nodes) {
            if (node instanceof Node.Word word) {
                translate(word, translated);
            } else {
                translated.add(node);
            }
        }
        return translated;
    }

    private void translate(Node.Word original, List<Node> into) {
        List<Node> enclosed = original.content();
        List<Node> content = enclosed == null ? null : translate(enclosed);
        Node.Word word = original.withName(bound(original)).withContent(content);
        if (file.isForeign(original)) {
            word = standIn(word, original.equals(message));
        } else if (!isKnown(word.name())) {
            Set<String> known =
                    vocabulary.names().stream().filter(this::isKnown).collect(Collectors.toSet());
            tell(
                    word,
                    ConversionWords.unknown(word.name(), known)
                            + " (it prints nothing of its own; correct or remove it)");
            word = group(word);
        }
        if (content == null || word.name().isEmpty() || vocabulary.encloses(word.name())) {
            into.add(repaired(filledIn(word)));
            return;
        }
        tell(word, PatternCompiler.takesNoContent(original.name()));
        into.add(repaired(filledIn(word.withContent(null).withOptions(List.of()))));
        into.add(new Node.Text("("));
        into.addAll(content);
        into.add(new Node.Text(")"));
    }

    /** The name of Plop's word for the class that a rule binds the word to, or else the word's own. */
    private String bound(Node.Word word) {
        String converter = file.conversionRules().get(word.name());
        return converter == null ? word.name() : Converters.wordOf(converter).orElse(word.name());
    }

    /** log4php's words are errors in Logback, and a slip such as {@code %e} must not print the environment. */
    private boolean isKnown(String name) {
        return name.equals("pid")
                || Converters.nameOf(vocabulary.fullName(name)).isPresent();
    }

    private Node.Word standIn(Node.Word word, boolean asMessage) {
        Node.Word standIn = asMessage ? word.withName("msg") : isKnown(word.name()) ? word : group(word);
        String effect = isMessage(standIn.name())
                ? "the message as it is; plop.masking can hide parts of it"
                : (!standIn.name().isEmpty()
                                ? "what Logback's own word does"
                                : word.content() == null ? "nothing" : "only what it encloses")
                        + "; put the value in the MDC and print it with %X{key}, or write an io.plop.Layout";
        problems.accept("the converter " + file.conversionRules().get(word.name()) + " is unknown to Plop, so %"
                + word.name() + " prints " + effect);
        return standIn;
    }

    /** Keeps the width, so that columns stay where they are. */
    private static Node.Word group(Node.Word word) {
        return word.withName("")
                .withContent(Objects.requireNonNullElse(word.content(), List.of()))
                .withOptions(List.of());
    }

    private Node.Word filledIn(Node.Word word) {
        String name = vocabulary.fullName(word.name());
        String value = switch (name) {
            case "contextName" -> file.contextName();
            case "applicationName" -> file.properties().apply("APPLICATION_NAME");
            case "property", "esb" ->
                word.option(0).isEmpty() ? null : file.properties().apply(word.option(0));
            default -> null;
        };
        if (!name.equals("esb")) {
            return value == null ? word : word.withContent(List.of(new Node.Text(value)));
        }
        if (value == null) {
            return word.withOptions(word.options().stream().limit(1).toList());
        }
        return Objects.requireNonNullElse(word.content(), List.of()).isEmpty()
                ? word.withContent(List.of(new Node.Text(value))).withOptions(List.of())
                : word.withOptions(List.of(word.option(0), value));
    }

    /** The word without as little as it takes for it to compile. */
    private Node.Word repaired(Node.Word word) {
        tellOfEvaluators(word);
        PatternException mistake = mistakeIn(word);
        if (mistake == null) {
            return word;
        }
        problems.accept(inPattern(mistake) + " (it is passed over; correct it)");
        Node.Word sized = mistakeIn(group(word)) == null ? word : word.withWidth("");
        List<Node.Word> candidates = new ArrayList<>(List.of(sized));
        for (int i = word.options().size() - 1; i >= 0 && !word.name().equals("replace"); i--) {
            List<String> options = new ArrayList<>(word.options());
            options.set(i, "");
            candidates.add(sized.withOptions(options));
        }
        candidates.add(sized.withOptions(List.of()));
        return candidates.stream()
                .filter(candidate -> mistakeIn(candidate) == null)
                .findFirst()
                .orElse(group(sized));
    }

    /** The content has been judged already. */
    private @Nullable PatternException mistakeIn(Node.Word word) {
        try {
            compiler.compile(List.of(word.content() == null ? word : word.withContent(List.of())), false);
            return null;
        } catch (PatternException mistake) {
            return mistake;
        }
    }

    /** Behind a throwable's word, only its name tells an evaluator from the text of frames to skip. */
    private void tellOfEvaluators(Node.Word word) {
        boolean isCaller = word.name().equals("caller");
        if (isCaller || vocabulary.isThrowable(word.name())) {
            for (int i = 1; i < word.options().size(); i++) {
                if (isCaller || word.option(i).matches("\\w*(EVAL\\w*|[eE]val)")) {
                    tell(
                            word,
                            "Plop runs no evaluator such as " + word.option(i) + ", so %" + word.name()
                                    + " always prints; to choose by event, use two appenders with filters");
                }
            }
        }
    }

    private void tell(Node.Word word, String problem) {
        problems.accept(inPattern(new PatternException(word.index(), problem)));
    }
}
