package io.plop.internal.plugin.logback;

import io.plop.internal.config.Values;
import io.plop.internal.layout.ProcessInfo;
import java.io.File;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the elements that define variables. */
record Definitions(
        Variables variables, Sources sources, @Nullable BootExtensions boot) {
    private static final Set<String> NAMES = Set.of(
            "property",
            "variable",
            "substitutionproperty",
            "springproperty",
            "timestamp",
            "define",
            "contextname",
            "insertfromjndi");

    static boolean defines(String elementName) {
        return NAMES.contains(elementName.toLowerCase(Locale.ROOT));
    }

    void read(Element element) {
        switch (element.name().toLowerCase(Locale.ROOT)) {
            case "springproperty" -> springProperty(element);
            case "timestamp" -> timestamp(element);
            case "define" -> definer(element);
            case "contextname" -> variables.nameContext(element.text());
            case "insertfromjndi" ->
                element.report("is left out, as Plop looks nothing up in JNDI; pass the value as a system property");
            default -> property(element);
        }
    }

    private void define(Element element, String nameAttribute, Value value) {
        element.attribute(nameAttribute)
                .ifPresentOrElse(
                        name -> variables.define(
                                name, value, element.attribute("scope").orElse("")),
                        () -> element.report("is left out; give it a " + nameAttribute));
    }

    private void property(Element element) {
        Value value = element.attributes().get("value");
        if (value != null) {
            define(element, "name", value);
        } else if (Sources.namesOne(element)) {
            sources.properties(element).forEach((name, text) -> {
                Value external = Value.external(name, text, null);
                // The export has no such file, so only its secrets stay placeholders.
                variables.define(
                        name,
                        external.hasSecret() ? external : Value.of(text),
                        element.attribute("scope").orElse(""));
            });
        } else {
            element.report("is left out; give it a name and a value, or a file or resource");
        }
    }

    private void springProperty(Element element) {
        Optional<String> source = element.attribute("source");
        Value fallback = element.attributes().get("defaultValue");
        if (source.isEmpty()) {
            element.report("is left out; give it a source");
            return;
        }
        if (boot == null) {
            element.report("has only its default value, as no Spring Boot application is running");
        }
        try {
            String text = boot == null ? null : boot.property(source.get());
            if (text != null || fallback != null) {
                define(
                        element,
                        "name",
                        Value.external(
                                source.get(),
                                text != null
                                        ? text
                                        : Objects.requireNonNull(fallback).text(),
                                fallback));
            }
        } catch (IllegalArgumentException unresolved) {
            element.report(
                    "is left out: " + String.valueOf(unresolved.getMessage()).split(" in value ", 2)[0]);
        }
    }

    private void timestamp(Element element) {
        try {
            String format = element.attribute("datePattern")
                    .orElseThrow(() -> new IllegalArgumentException("it has no datePattern"));
            ZoneId zone = element.attribute("timeZone")
                    .map(text -> Values.convert(text, ZoneId.class))
                    .orElseGet(ZoneId::systemDefault);
            boolean sinceStart = element.attribute("timeReference")
                    .filter("contextBirth"::equalsIgnoreCase)
                    .isPresent();
            Instant time = sinceStart ? sources.firstRead() : sources.clock().instant();
            define(
                    element,
                    "key",
                    Value.of(DateTimeFormatter.ofPattern(format, Locale.getDefault())
                            .format(time.atZone(zone))));
        } catch (IllegalArgumentException | DateTimeException wrong) {
            element.report("is left out: " + wrong.getMessage());
        }
    }

    private void definer(Element element) {
        switch (element.type()) {
            case "FileExistsPropertyDefiner" ->
                define(
                        element,
                        "name",
                        Value.of(Boolean.toString(new File(element.text("path").orElse("")).exists())));
            case "ResourceExistsPropertyDefiner" ->
                define(
                        element,
                        "name",
                        Value.of(Boolean.toString(element.text("resource")
                                .filter(name -> sources.loader().getResource(name) != null)
                                .isPresent())));
            case "CanonicalHostNamePropertyDefiner" -> define(element, "name", Value.of(ProcessInfo.host()));
            default -> {
                if (sources.logback().isEmpty()) {
                    element.reportClass("its variable is not set");
                } else {
                    Map<String, Value> attributes = new HashMap<>(element.attributes());
                    attributes.put("scope", Value.of("context"));
                    Element inContext = new Element(
                            element.name(), attributes, element.value(), element.children(), element.origin());
                    Optional.ofNullable(askLogback(element, xml -> xml.add(inContext))
                                    .get(element.attribute("name").orElse("")))
                            .ifPresent(text -> define(element, "name", Value.of(text)));
                }
            }
        }
    }

    /** A listener of the user's may put properties into the context, which the rest of the file then uses. */
    void readListener(Element listener) {
        if (!listener.type().equals("LevelChangePropagator")
                && sources.logback().isPresent()) {
            askLogback(listener, xml -> xml.add(listener)).forEach((name, text) -> {
                if (!text.equals(variables.find(name))) {
                    variables.define(name, Value.of(text), "context");
                }
            });
        }
    }

    /** Throws {@code IllegalArgumentException} if there is no Logback to run the condition's class. */
    boolean holdsUnderLogback(Element condition) {
        if (sources.logback().isEmpty()) {
            throw new IllegalArgumentException(
                    "its class " + condition.className() + " needs the dependency ch.qos.logback:logback-classic");
        }
        Map<String, String> mark = Map.of("scope", "context", "name", "plop.holds", "value", "true");
        return askLogback(
                        condition,
                        xml -> xml.add(condition)
                                .open("if", Map.of())
                                .open("then", Map.of())
                                .open("property", mark)
                                .close("property")
                                .close("then")
                                .close("if"))
                .containsKey("plop.holds");
    }

    private Map<String, String> askLogback(Element element, UnaryOperator<LogbackXml> question) {
        element.ignore();
        return sources.logback()
                .orElseThrow()
                .properties(
                        question.apply(new LogbackXml(variables.contextName(), variables.all()))
                                .toString(),
                        element::note);
    }
}
