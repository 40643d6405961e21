package io.plop.internal.spi.factory;

import io.plop.internal.layout.pattern.PatternTranslator;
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
 * @param evaluators the names of the evaluators that the file declares
 */
public record LogbackPatterns(
        String contextName,
        Function<String, @Nullable String> properties,
        Map<String, String> conversionRules,
        Set<String> evaluators) {

    /**
     * A pattern that the {@code logback} dialect accepts.
     *
     * @param warnings hears of the mistakes that Logback passes over too
     * @param refusals hears of what only Logback can run. The result is then of no use
     */
    public String translate(String pattern, Consumer<String> warnings, Consumer<String> refusals) {
        return new PatternTranslator(contextName, properties, conversionRules, evaluators, warnings, refusals)
                .translate(pattern);
    }
}
