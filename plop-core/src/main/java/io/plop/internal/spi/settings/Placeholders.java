package io.plop.internal.spi.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fills {@code ${name}} and {@code ${name:default}} in the values of a configuration file. */
public record Placeholders(Function<String, @Nullable String> lookUp) {
    /** System properties, then environment variables. */
    public static final Placeholders SYSTEM = new Placeholders(name -> System.getProperty(name, System.getenv(name)));

    private static final int DEEPEST = 32;

    /**
     * One <code>${...}</code> in a text, of Plop's or of Logback's.
     *
     * @param end the index behind its closing brace
     * @param fallback its default as it is written, or null
     */
    public record Reference(
            int start, int end, String name, @Nullable String fallback) {}

    /** Throws {@code IllegalArgumentException} if a name has neither a value nor a default. */
    public String fill(String text) {
        return fill(text, 0);
    }

    private String fill(String text, int depth) {
        StringBuilder filled = new StringBuilder();
        int copied = 0;
        for (Reference each : references(text, ":", depth)) {
            String value = each.name.isEmpty() ? null : lookUp.apply(each.name);
            if (value == null && each.fallback != null) {
                value = fill(each.fallback, depth + 1);
            } else if (value == null) {
                throw new IllegalArgumentException(
                        "${" + each.name + "} is not set; set it, or give a default as in ${name:default}");
            }
            filled.append(text, copied, each.start).append(value);
            copied = each.end;
        }
        return filled.append(text, copied, text.length()).toString();
    }

    /**
     * The outermost references in a text. Throws {@code IllegalArgumentException} if one is malformed.
     *
     * @param separator what stands between a name and its default
     * @param depth how many references have led to this text
     */
    public static List<Reference> references(String text, String separator, int depth) {
        List<Reference> found = new ArrayList<>();
        int end = 0;
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", end)) {
            if (depth >= DEEPEST) {
                throw new IllegalArgumentException("its variables are nested more than " + DEEPEST + " deep");
            }
            end = outsideBraces(text, start + 2, "}") + 1;
            if (end == 0) {
                throw new IllegalArgumentException("a ${ is never closed; add the }");
            }
            String inner = text.substring(start + 2, end - 1);
            int split = outsideBraces(inner, 0, separator);
            found.add(
                    split < 0
                            ? new Reference(start, end, inner, null)
                            : new Reference(
                                    start,
                                    end,
                                    inner.substring(0, split),
                                    inner.substring(split + separator.length())));
        }
        return found;
    }

    /** Where the mark first stands outside braces, or -1. */
    private static int outsideBraces(String text, int from, String mark) {
        int braces = 0;
        for (int i = from; i < text.length(); i++) {
            if (braces == 0 && text.startsWith(mark, i)) {
                return i;
            }
            braces += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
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
