package io.plop.internal.plugin.logback;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Writes elements as XML again, for the real Logback. Their variables are filled in and their conditions decided. */
final class LogbackXml {
    private final StringBuilder out = new StringBuilder("<configuration>\n");

    /** The variables, so that the classes which ask their context find them. */
    LogbackXml(String contextName, Map<String, Value> variables) {
        if (!contextName.equals(Variables.USUAL_CONTEXT_NAME)) {
            out.append("<contextName>").append(escaped(contextName)).append("</contextName>\n");
        }
        variables.forEach((name, value) -> {
            // Logback refuses an empty value, but not an empty default.
            String text = value.text().isEmpty() ? "${plop.unset:-}" : value.text();
            empty("property", Map.of("scope", "context", "name", name, "value", text));
        });
    }

    LogbackXml open(String name, Map<String, String> attributes) {
        out.append('<').append(name);
        new TreeMap<>(attributes).forEach((key, value) -> out.append(" " + key + "=\"" + escaped(value) + "\""));
        out.append('>');
        return this;
    }

    LogbackXml empty(String name, Map<String, String> attributes) {
        return open(name, attributes).close(name);
    }

    LogbackXml close(String name) {
        out.append("</").append(name).append(">\n");
        return this;
    }

    LogbackXml add(Element element) {
        return add(element, UnaryOperator.identity());
    }

    private LogbackXml add(Element element, UnaryOperator<String> restore) {
        Map<String, String> attributes = new HashMap<>();
        element.attributes().forEach((key, value) -> attributes.put(key, restore.apply(value.text())));
        open(element.name(), attributes);
        out.append(escaped(restore.apply(element.value().text())));
        element.children().forEach(child -> add(child, child.is("sift") ? withVariable(element) : restore));
        return close(element.name());
    }

    /** Undoes what the preprocessor made of a discriminator's variable. */
    private static UnaryOperator<String> withVariable(Element appender) {
        Optional<Element> discriminator = appender.child("discriminator");
        String key = discriminator.flatMap(each -> each.text("key")).orElse("");
        String fallback =
                discriminator.flatMap(each -> each.text("defaultValue")).orElse("");
        return text -> text.replace(Preprocessor.siftedWord(key, fallback), "${" + key + "}");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;")
                .replace("\t", "&#9;");
    }

    @Override
    public String toString() {
        return out + "</configuration>\n";
    }
}
