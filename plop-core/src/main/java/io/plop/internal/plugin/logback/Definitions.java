package io.plop.internal.plugin.logback;

import io.plop.internal.spi.config.XmlElement;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.settings.Values;
import java.io.Console;
import java.io.File;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the elements that define variables. */
record Definitions(
        Variables variables, Sources sources, @Nullable BootExtensions boot) {

    static boolean defines(XmlElement element) {
        return element.is(
                "property",
                "variable",
                "substitutionProperty",
                "springProperty",
                "timestamp",
                "define",
                "contextName",
                "insertFromJNDI");
    }

    void read(Element element) {
        switch (element.name().toLowerCase(Locale.ROOT)) {
            case "springproperty" -> springProperty(element);
            case "timestamp" -> timestamp(element);
            case "define" -> definer(element);
            case "contextname" -> variables.nameContext(element.text());
            case "insertfromjndi" ->
                element.fail(
                        "Plop looks nothing up in JNDI; pass the value as a system property, and remove this element");
            default -> property(element);
        }
    }

    private void define(Element element, String nameAttribute, Value value) {
        element.attribute(nameAttribute)
                .ifPresentOrElse(
                        name -> variables.define(
                                name, value, element.attribute("scope").orElse("")),
                        () -> element.passOver("is left out; give it a " + nameAttribute));
    }

    private void property(Element element) {
        Value value = element.attributes().get("value");
        if (value != null) {
            define(element, "name", value);
        } else if (Sources.namesFile(element)) {
            String scope = element.attribute("scope").orElse("");
            sources.properties(element).forEach((name, text) -> {
                Value external = Value.external(name, text, null);
                // The export has no such file, so only its secrets stay placeholders.
                variables.define(name, external.hasSecret() ? external : Value.of(text), scope);
            });
        } else {
            element.passOver("is left out; give it a name and a value, or a file or resource");
        }
    }

    private void springProperty(Element element) {
        Optional<String> source = element.attribute("source");
        Value fallback = element.attributes().get("defaultValue");
        if (source.isEmpty()) {
            element.passOver("is left out; give it a source");
            return;
        }
        if (boot == null) {
            element.passOver("has only its default value, as no Spring Boot application is running");
        }
        try {
            String text = boot == null ? null : boot.property(source.get());
            Optional.ofNullable(text)
                    .or(() -> Optional.ofNullable(fallback).map(Value::text))
                    .ifPresent(found -> define(element, "name", Value.external(source.get(), found, fallback)));
        } catch (IllegalArgumentException unresolved) {
            // Spring's own message would show the property's value, which may be a secret.
            element.fail(source.get() + " has a placeholder that cannot be resolved; set it, or give it a default");
        }
    }

    private void timestamp(Element element) {
        String format = element.attribute("datePattern").orElse("");
        if (format.isEmpty()) {
            element.passOver("is left out, as it is under Logback; give it a datePattern");
            return;
        }
        try {
            ZoneId zone = element.attribute("timeZone")
                    .map(text -> Values.convert(text, ZoneId.class))
                    .orElseGet(ZoneId::systemDefault);
            boolean sinceStart = element.attribute("timeReference")
                    .filter("contextBirth"::equalsIgnoreCase)
                    .isPresent();
            Instant time = sinceStart ? sources.firstRead() : sources.clock().instant();
            DateTimeFormatter formatter = DateTimeFormatter.ofPattern(format, Locale.getDefault());
            define(element, "key", Value.of(formatter.format(time.atZone(zone))));
        } catch (IllegalArgumentException | DateTimeException wrong) {
            element.fail(String.valueOf(wrong.getMessage()));
        }
    }

    private void definer(Element element) {
        Optional<String> value = switch (element.type()) {
            case "FileExistsPropertyDefiner" ->
                Optional.of(Boolean.toString(new File(element.text("path").orElse("")).exists()));
            case "ResourceExistsPropertyDefiner" ->
                Optional.of(Boolean.toString(element.text("resource")
                        .map(sources.loader()::getResource)
                        .isPresent()));
            case "CanonicalHostNamePropertyDefiner" -> Optional.of(ProcessInfo.host());
            case "ConsoleCharsetPropertyDefiner" -> Optional.of(consoleCharset().name());
            default -> definedByLogback(element);
        };
        value.ifPresent(text -> define(element, "name", Value.of(text)));
    }

    private Optional<String> definedByLogback(Element element) {
        if (sources.logback().isEmpty()) {
            element.refuseClass();
            return Optional.empty();
        }
        Map<String, Value> attributes = new HashMap<>(element.attributes());
        attributes.put("scope", Value.of("context"));
        Element inContext =
                new Element(element.name(), attributes, element.value(), element.children(), element.origin());
        Map<String, String> defined =
                askLogback(element, xml -> xml.add(inContext), boot == null ? element::warn : element::fail);
        return element.attribute("name").map(defined::get);
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
    private static Charset consoleCharset() {
        Console console = System.console();
        return console == null ? Charset.defaultCharset() : console.charset();
    }

    /** A listener of the user's may put properties into the context, which the rest of the file then uses. */
    void readListener(Element listener) {
        if (!listener.type().equals("LevelChangePropagator")
                && sources.logback().isPresent()) {
            askLogback(listener, xml -> xml.add(listener), listener::warn).forEach((name, text) -> {
                if (!text.equals(variables.find(name))) {
                    variables.define(name, Value.of(text), "context");
                }
            });
        }
    }

    /**
     * Has Logback decide an {@code <if>} that Plop cannot.
     *
     * @param condition the {@code <condition>} before it, or the {@code <if>} itself if that has the attribute
     */
    boolean holdsUnderLogback(Element condition) {
        Map<String, String> attributes = condition.is("if")
                ? Map.of("condition", condition.attribute("condition").orElse(""))
                : Map.of();
        Map<String, String> mark = Map.of("scope", "context", "name", "plop.holds", "value", "true");
        UnaryOperator<LogbackXml> question = xml -> (condition.is("if") ? xml : xml.add(condition))
                .open("if", attributes)
                .open("then", Map.of())
                .empty("property", mark)
                .close("then")
                .close("if");
        return askLogback(condition, question, condition::fail).containsKey("plop.holds");
    }

    private Map<String, String> askLogback(
            Element element, UnaryOperator<LogbackXml> question, Consumer<String> errors) {
        element.ignore();
        LogbackXml xml = question.apply(new LogbackXml(variables.contextName(), variables.all()));
        return sources.logback().orElseThrow().properties(xml.toString(), errors);
    }
}
