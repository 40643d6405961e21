package io.plop.internal.layout.pattern;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the patterns of a Logback file independent of the rest of that file.
 *
 * @param properties the properties of Logback's context. For a name that has none here, {@code %property} asks the
 *     system properties at each event
 * @param conversionRules for each word that the file binds, the name of the converter's class
 */
public record LogbackPatterns(
        String contextName, Function<String, @Nullable String> properties, Map<String, String> conversionRules) {

    /** A pattern that the {@code logback} dialect accepts. What it cannot say is told to {@code problems}, once each. */
    public String translate(String pattern, Consumer<String> problems) {
        Set<String> found = new LinkedHashSet<>();
        List<Node> nodes =
                JavaPatternParser.logback(pattern, mistake -> found.add(PatternTranslator.inPattern(mistake)));
        String translated = PatternText.of(new PatternTranslator(this, found::add).of(nodes));
        found.forEach(problems);
        return translated;
    }

    /** The classes that the pattern uses through rules, and that Plop has no word for. */
    public Set<String> foreignConverters(String pattern) {
        Set<String> classes = new LinkedHashSet<>();
        for (Node.Word word : Node.words(JavaPatternParser.logback(pattern, mistake -> {}))) {
            if (isForeign(word)) {
                classes.add(conversionRules.get(word.name()));
            }
        }
        return classes;
    }

    boolean isForeign(Node.Word word) {
        String converter = conversionRules.get(word.name());
        return converter != null && Converters.wordOf(converter).isEmpty();
    }
}
