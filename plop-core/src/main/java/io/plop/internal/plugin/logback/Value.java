package io.plop.internal.plugin.logback;

import io.plop.internal.spi.settings.SecretSettings;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A text whose variables are filled in.
 *
 * @param template the same with Spring's placeholders for what came from outside the file, for the export
 * @param placeholders those in the template, and in their defaults
 * @param faults what went wrong with its variables, which matters only if the value is used
 */
record Value(String text, String template, List<Placeholder> placeholders, Set<Fault> faults) {

    record Fault(Finding.Kind kind, String text) {}

    /** A part of a text that came from outside, and how Spring would ask for it. */
    record Placeholder(String name, String text, String written) {

        boolean isSecret() {
            return !text.isEmpty()
                    && (SecretSettings.isSecretKey(name) || name.matches("(?i).*(key|pass|pwd|credentials?|auth|dsn)"));
        }
    }

    static Value of(String text) {
        return new Value(text, escaped(text), List.of(), Set.of());
    }

    /** A value that may differ at the next start. */
    static Value external(String name, String text, @Nullable Value fallback) {
        String written = "${" + name + (fallback == null ? "" : ":" + fallback.template) + "}";
        return new Value(text, written, List.of(new Placeholder(name, text, written)), Set.of());
    }

    static String escaped(String text) {
        return text.replace("${", "\\${");
    }

    /** The value of a variable that is not set now, but may be at the next start. */
    Value asDefaultOf(String name) {
        Value outer = external(name, text, this);
        return new Value(text, outer.template, placeholdersOf(List.of(outer, this)), faults);
    }

    boolean hasSecret() {
        return placeholders.stream().anyMatch(Placeholder::isSecret);
    }

    static Value join(List<Value> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        StringBuilder text = new StringBuilder();
        StringBuilder template = new StringBuilder();
        Set<Fault> faults = new LinkedHashSet<>();
        for (Value part : parts) {
            text.append(part.text);
            template.append(part.template);
            faults.addAll(part.faults);
        }
        return new Value(text.toString(), template.toString(), placeholdersOf(parts), faults);
    }

    private static List<Placeholder> placeholdersOf(List<Value> values) {
        Map<String, Placeholder> distinct = new LinkedHashMap<>();
        values.forEach(value -> value.placeholders.forEach(each -> distinct.putIfAbsent(each.written, each)));
        return List.copyOf(distinct.values());
    }

    /** Without the white space at its ends. A placeholder that brought some is given up, unless it hides a secret. */
    Value trimmed() {
        String trimmed = text.trim();
        if (trimmed.length() == text.length()) {
            return this;
        }
        boolean inTemplate = template.length() - template.trim().length() == text.length() - trimmed.length();
        List<Placeholder> parts = placeholders.stream()
                .map(each -> new Placeholder(each.name, each.text.trim(), each.written))
                .toList();
        return inTemplate || hasSecret()
                ? new Value(trimmed, template.trim(), parts, faults)
                : new Value(trimmed, escaped(trimmed), List.of(), faults);
    }

    Value withFault(Finding.Kind kind, String fault) {
        return join(List.of(this, new Value("", "", List.of(), Set.of(new Fault(kind, fault)))));
    }
}
