package io.plop.internal.plugin.logback;

import io.plop.internal.spi.text.JsonReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Translates an object that a file gives as JSON: {@code customFields}, or the {@code pattern} provider's template.
 *
 * @param hasPatterns whether its strings are patterns, as they are in the template
 */
record JsonTemplate(Encoders encoders, boolean hasPatterns) {
    private static final Pattern OPERATION = Pattern.compile("#(\\w+)\\{(.*)}", Pattern.DOTALL);
    private static final Pattern SYNTAX = Pattern.compile("^#|[%\\\\)]");
    private static final Pattern PROPERTY = Pattern.compile("(?<!\\\\)%property\\{([^}]*?)(?::-([^}]*))?}");
    private static final Map<String, String> CONVERSIONS = Map.of(
            "asLong", "long",
            "asDouble", "double",
            "asBoolean", "truthy",
            "asJson", "json",
            "tryJson", "null-if-empty, json, string",
            "asNullIfEmpty", "null-if-empty, string");

    void translate(Element json, boolean omitsEmpty, Keys into) {
        read(json).ifPresent(object -> {
            Keys parent =
                    omitsEmpty ? JsonProviders.add("object", "", json, into).set("omit-empty", true, json) : into;
            members(object, withPlaceholders(json), json, parent);
        });
    }

    private static Optional<Map<?, ?>> read(Element json) {
        try {
            if (JsonReader.read(json.text().isEmpty() ? "{}" : json.text()) instanceof Map<?, ?> object) {
                return Optional.of(object);
            }
            json.passOver("is left out, as under Logback, because it is not a JSON object; put its members in { }");
        } catch (JsonReader.Malformed wrong) {
            json.passOver("is left out, as under Logback, because it is not JSON: " + wrong.getMessage());
        }
        return Optional.empty();
    }

    /** The same object as the export would have it, if that is JSON too. */
    private static @Nullable Object withPlaceholders(Element json) {
        try {
            return JsonReader.read(json.value().template());
        } catch (JsonReader.Malformed unquotedPlaceholder) {
            return null;
        }
    }

    private void members(Map<?, ?> object, @Nullable Object template, Element json, Keys into) {
        object.forEach((name, value) -> member(
                value,
                template instanceof Map<?, ?> templates ? templates.get(name) : null,
                json,
                into.next("members").set("name", String.valueOf(name), json)));
    }

    private void member(@Nullable Object value, @Nullable Object template, Element json, Keys member) {
        if (value instanceof Map<?, ?> object) {
            members(object, template, json, member.set("type", "object", json));
        } else if (value instanceof List<?> items) {
            member.set("type", "array", json);
            items.forEach(item -> member(item, null, json, member.next("members")));
        } else if (!(value instanceof String text)) {
            member.set("value", String.valueOf(value), json).set("as", "json", json);
        } else if (hasPatterns && SYNTAX.matcher(text).find()) {
            pattern(text, json, member);
        } else if (template instanceof String unfilled) {
            member.set(
                    "value",
                    text,
                    json.holding(new Value(text, unfilled, json.value().placeholders(), Set.of())));
        } else {
            member.set("value", text, json);
        }
    }

    private void pattern(String text, Element json, Keys member) {
        Matcher operation = OPERATION.matcher(text);
        String pattern = text.startsWith("\\#") ? text.substring(1) : text;
        if (operation.matches()) {
            pattern = operation.group(2);
            String conversion = CONVERSIONS.get(operation.group(1));
            if (conversion == null) {
                json.warn("#" + operation.group(1) + " is no operation, so its member is text; write one of "
                        + CONVERSIONS.keySet().stream().sorted().toList());
            } else {
                member.set("as", conversion, json);
            }
        }
        String translated = encoders.pattern(PROPERTY.matcher(pattern).replaceAll(this::property), json);
        member.set("pattern", translated.isEmpty() ? "\\_" : translated, json);
    }

    /** Here the word takes a default, and prints nothing for a property that is not set. */
    private String property(MatchResult word) {
        return Matcher.quoteReplacement(
                encoders.variables().property(word.group(1)) != null
                        ? "%property{" + word.group(1) + "}"
                        : "\\_" + literal(Objects.requireNonNullElse(word.group(2), "")));
    }

    /** A pattern that prints the text. */
    static String literal(String text) {
        return text.replaceAll("[\\\\%()]", "\\\\$0");
    }
}
