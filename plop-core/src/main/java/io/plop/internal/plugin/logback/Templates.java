package io.plop.internal.plugin.logback;

import io.plop.internal.plugin.logback.Value.Placeholder;
import io.plop.internal.spi.logback.BootExtensions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts placeholders back into the values of an export, for what came from outside the file. */
final class Templates {

    /** The keys whose values are Plop's own words, and never come from a variable. */
    private static final Set<String> FIXED = Set.of("type", "dialect");

    /** The start of a placeholder, up to its default. */
    private static final String NAME = "(?<!\\\\)\\$\\{[^:}]*";

    private final Variables variables;

    /** The secrets that Spring had filled in before the file got a property or one of Boot's variables. */
    private final List<Placeholder> springsSecrets = new ArrayList<>();

    Templates(Variables variables, @Nullable BootExtensions boot) {
        this.variables = variables;
        if (boot != null) {
            List<String> keys = variables.all().values().stream()
                    .flatMap(value -> value.placeholders().stream())
                    .map(Placeholder::name)
                    .toList();
            boot.placeholders(keys)
                    .forEach((name, text) -> springsSecrets.add(new Placeholder(name, text, "${" + name + "}")));
            springsSecrets.removeIf(each -> !each.isSecret());
        }
    }

    /** The entry's value as Spring is to read it. */
    String of(Keys.Entry entry) {
        Element source = entry.source();
        String option = entry.path().get(entry.path().size() - 1);
        Optional<Value> copied = ownValues(source)
                .filter(value -> !value.text().isEmpty() && value.text().equals(entry.value()))
                .findFirst();
        String template = copied.map(Value::template).orElse(Value.escaped(entry.value()));
        if (FIXED.contains(option)) {
            return template;
        }
        Map<String, String> replacements = new HashMap<>();
        if (copied.isEmpty()) {
            // The text was rewritten, so its parts have to be found again.
            recognisable(entry, option)
                    .forEach(each -> replacements.putIfAbsent(
                            asWord(each.text()),
                            each.name().equals("PID") && entry.path().contains("pattern")
                                    ? "%pid\\_"
                                    : each.written()));
            Stream.concat(allValues(source), variables.context().values().stream())
                    .flatMap(value -> value.placeholders().stream())
                    .filter(Placeholder::isSecret)
                    .forEach(each -> replacements.putIfAbsent(anywhere(each.text()), each.written()));
        }
        springsSecrets.forEach(each -> replacements.putIfAbsent(anywhere(each.text()), each.written()));
        return replaced(template, replacements);
    }

    /** The placeholders whose text can have come from nowhere else. */
    private Stream<Placeholder> recognisable(Keys.Entry entry, String option) {
        Value source = entry.source().value();
        List<Placeholder> candidates = new ArrayList<>();
        ownValues(entry.source()).forEach(value -> candidates.addAll(value.placeholders()));
        variables.context().forEach((name, value) -> {
            boolean isMember = value.text().equals(entry.value()) && (option.equals(name) || option.equals("value"));
            if (isMember || source.text().contains("{" + name + "}")) {
                candidates.addAll(value.placeholders());
            }
        });
        // A default's own placeholders go with the one that holds them.
        List<Placeholder> outer = candidates.stream()
                .filter(each -> candidates.stream()
                        .noneMatch(other -> !other.written().equals(each.written())
                                && other.written().contains(each.written())))
                .toList();
        String literal = outer.stream()
                .map(Placeholder::written)
                .reduce(source.template(), (text, written) -> text.replace(written, " "));
        return outer.stream()
                .filter(each -> !each.text().isBlank()
                        && !Pattern.compile(asWord(each.text()))
                                .matcher(literal)
                                .find())
                .filter(each -> outer.stream()
                        .noneMatch(other -> other.text().equals(each.text())
                                && !other.name().equals(each.name())));
    }

    private static String anywhere(String text) {
        return Pattern.quote(Value.escaped(text));
    }

    private static String asWord(String text) {
        return "(?<![\\p{Alnum}%])" + anywhere(text) + "(?!\\p{Alnum})";
    }

    /** In one pass and the longest first, so that no placeholder's name is taken for a value. */
    private static String replaced(String template, Map<String, String> byRegex) {
        List<String> regexes = byRegex.keySet().stream()
                .sorted(Comparator.comparing((String regex) -> regex.indexOf("\\Q") - regex.lastIndexOf("\\E"))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        return Pattern.compile(
                        regexes.stream().map(regex -> "|(" + regex + ")").collect(Collectors.joining("", NAME, "")))
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(IntStream.range(0, regexes.size())
                        .filter(index -> found.group(index + 1) != null)
                        .mapToObj(index -> Objects.requireNonNull(byRegex.get(regexes.get(index))))
                        .findFirst()
                        .orElse(found.group())));
    }

    private static Stream<Value> ownValues(Element element) {
        return Stream.concat(Stream.of(element.value()), element.attributes().values().stream());
    }

    private static Stream<Value> allValues(Element element) {
        return Stream.concat(ownValues(element), element.children().stream().flatMap(Templates::allValues));
    }
}
