package io.plop.internal.spi.settings;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fills {@code ${name}} and {@code ${name:default}} in the values of a configuration file. */
public record Placeholders(Function<String, @Nullable String> lookUp) {
    /** System properties, then environment variables. */
    public static final Placeholders SYSTEM = new Placeholders(name -> System.getProperty(name, System.getenv(name)));

    private static final int DEEPEST = 32;

    /** Throws {@code IllegalArgumentException} if a name has neither a value nor a default. */
    public String fill(String text) {
        return fill(text, 0);
    }

    private String fill(String text, int depth) {
        StringBuilder filled = new StringBuilder();
        int copied = 0;
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", copied)) {
            int end = closingBrace(text, start + 1);
            if (end < 0 || depth == DEEPEST) {
                throw new IllegalArgumentException("a ${ is never closed, or is nested too deep");
            }
            String[] nameAndDefault = text.substring(start + 2, end).split(":", 2);
            String value = nameAndDefault[0].isEmpty() ? null : lookUp.apply(nameAndDefault[0]);
            if (value == null && nameAndDefault.length == 1) {
                throw new IllegalArgumentException(
                        "${" + nameAndDefault[0] + "} is not set; set it, or give a default as in ${name:default}");
            }
            filled.append(text, copied, start).append(value != null ? value : fill(nameAndDefault[1], depth + 1));
            copied = end + 1;
        }
        return filled.append(text, copied, text.length()).toString();
    }

    private static int closingBrace(String text, int opening) {
        int depth = 0;
        for (int i = opening; i < text.length(); i++) {
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    /** Adds the setting with its placeholders filled, or else the mistake. */
    public void addFilled(Setting setting, Settings settings) {
        try {
            if (setting.value() instanceof String) {
                settings.addFilled(setting, fill(setting.textWithPlainDefaults()));
            } else {
                settings.add(setting);
            }
        } catch (IllegalArgumentException unset) {
            settings.add(setting).mistake(setting.describe() + ": " + unset.getMessage());
        }
    }
}
