package io.plop.internal.layout.pattern;

import io.plop.internal.layout.time.Dialect;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.text.LineBreaks;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rewrites one pattern of a Logback file, word by word, into words that compile. */
public record PatternTranslator(
        String contextName,
        Function<String, @Nullable String> properties,
        Map<String, String> conversionRules,
        Set<String> evaluators,
        Consumer<String> problems,
        Consumer<String> refusals) {
    private static final PatternCompiler COMPILER = new PatternCompiler(
            new PatternStyle(Dialect.LOGBACK, LineBreaks.KEEP, "", ZoneOffset.UTC, Host.PLAIN), false);
    private static final ConversionWords WORDS = COMPILER.vocabulary();

    private static String inPattern(PatternException mistake) {
        // That of a regular expression has several lines.
        return "in the pattern "
                + String.valueOf(mistake.getMessage()).lines().findFirst().orElse("");
    }

    public String translate(String pattern) {
        String text = PatternText.of(
                translate(JavaPatternParser.logback(pattern, mistake -> problems.accept(inPattern(mistake)))));
        return text.isEmpty() ? "\\_" : text;
    }

    private List<PatternNode> translate(List<PatternNode> nodes) {
        List<PatternNode> translated = new ArrayList<>();
        for (PatternNode node : nodes) {
            if (node instanceof PatternNode.Word word) {
                translate(word, translated);
            } else {
                translated.add(node);
            }
        }
        return translated;
    }

    private void translate(PatternNode.Word original, List<PatternNode> into) {
        List<PatternNode> enclosed = original.content();
        List<PatternNode> content = enclosed == null ? null : translate(enclosed);
        String converter = conversionRules.get(original.name());
        // A rule's class decides what the word prints, whatever its name.
        Optional<String> bound = Optional.ofNullable(converter).flatMap(Converters::wordOf);
        PatternNode.Word word = original.withName(bound.orElse(original.name())).withContent(content);
        if (converter != null && bound.isEmpty()) {
            refusals.accept("Plop cannot translate the class " + converter + ", which prints %" + original.name());
            word = group(word);
        } else if (!isKnown(word.name())) {
            Set<String> known =
                    WORDS.names().stream().filter(PatternTranslator::isKnown).collect(Collectors.toSet());
            tell(
                    word,
                    ConversionWords.unknown(word.name(), known)
                            + " (it prints nothing of its own; correct or remove it)");
            word = group(word);
        }
        if (content == null || word.name().isEmpty() || WORDS.encloses(word.name())) {
            into.add(repaired(filledIn(word)));
            return;
        }
        tell(word, PatternCompiler.takesNoContent(original.name()));
        into.add(repaired(filledIn(word.withContent(null).withOptions(List.of()))));
        into.add(new PatternNode.Text("("));
        into.addAll(content);
        into.add(new PatternNode.Text(")"));
    }

    /** log4php's words are errors in Logback, and a slip such as {@code %e} must not print the environment. */
    private static boolean isKnown(String name) {
        return name.equals("pid") || Converters.nameOf(WORDS.fullName(name)).isPresent();
    }

    /** Keeps the width, so that columns stay where they are. */
    private static PatternNode.Word group(PatternNode.Word word) {
        return word.withName("")
                .withContent(Objects.requireNonNullElse(word.content(), List.of()))
                .withOptions(List.of());
    }

    private PatternNode.Word filledIn(PatternNode.Word word) {
        String name = WORDS.fullName(word.name());
        String value = switch (name) {
            case "contextName" -> contextName;
            case "applicationName" -> properties.apply("APPLICATION_NAME");
            case "property", "esb" -> word.option(0).isEmpty() ? null : properties.apply(word.option(0));
            default -> null;
        };
        if (!name.equals("esb")) {
            return value == null ? word : word.withContent(List.of(new PatternNode.Text(value)));
        }
        if (value == null) {
            return word.withOptions(word.options().stream().limit(1).toList());
        }
        return Objects.requireNonNullElse(word.content(), List.of()).isEmpty()
                ? word.withContent(List.of(new PatternNode.Text(value))).withOptions(List.of())
                : word.withOptions(List.of(word.option(0), value));
    }

    /** Drops as few of the word's options as it takes for it to compile. */
    private PatternNode.Word repaired(PatternNode.Word word) {
        refuseEvaluators(word);
        PatternException mistake = mistakeIn(word);
        if (mistake == null) {
            return word;
        }
        if (word.name().equals("replace") && word.options().size() >= 2) {
            // Passing it over would print what it is there to hide.
            refusals.accept(inPattern(mistake) + "; correct it");
            return group(word.withWidth(""));
        }
        problems.accept(inPattern(mistake) + " (it is passed over; correct it)");
        PatternNode.Word sized = mistakeIn(group(word)) == null ? word : word.withWidth("");
        List<PatternNode.Word> candidates = new ArrayList<>(List.of(sized));
        for (int i = word.options().size() - 1; i >= 0; i--) {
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
    private static @Nullable PatternException mistakeIn(PatternNode.Word word) {
        try {
            COMPILER.compile(List.of(word.content() == null ? word : word.withContent(List.of())), false);
            return null;
        } catch (PatternException mistake) {
            return mistake;
        }
    }

    private void refuseEvaluators(PatternNode.Word word) {
        if (word.name().equals("caller") || WORDS.isThrowable(word.name())) {
            word.options().stream()
                    .skip(1)
                    .filter(evaluators::contains)
                    .forEach(name -> refusals.accept("Plop runs no evaluator, and %" + word.name() + " asks " + name));
        }
    }

    private void tell(PatternNode.Word word, String problem) {
        problems.accept(inPattern(new PatternException(word.index(), problem)));
    }
}
