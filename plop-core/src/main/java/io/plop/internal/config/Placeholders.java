package io.plop.internal.config;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills {@code ${name}} and {@code ${name:default}} in the values of a configuration file. */
public record Placeholders(Function<String, @Nullable String> lookUp) {
    /** System properties, then environment variables. */
    public static final Placeholders SYSTEM = new Placeholders(name -> System.getProperty(name, System.getenv(name)));

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^{}:]++)(?::([^{}]*+))?}");

    /** Throws {@code IllegalArgumentException} if a name has neither a value nor a default. */
    public String fill(String text) {
        return PLACEHOLDER.matcher(text).replaceAll(match -> {
            String value = lookUp.apply(match.group(1));
            if (value == null && match.group(2) == null) {
                throw new IllegalArgumentException(
                        "${" + match.group(1) + "} is not set; set it, or give a default as in ${name:default}");
            }
            return Matcher.quoteReplacement(value == null ? match.group(2) : value);
        });
    }

    /** Adds the setting with its placeholders filled, or else the mistake. */
    public void addFilled(Setting setting, Settings settings) {
        try {
            settings.add(setting.value() instanceof String text ? setting.withValue(fill(text)) : setting);
        } catch (IllegalArgumentException unset) {
            settings.add(setting).mistake(setting.describe() + ": " + unset.getMessage());
        }
    }
}
