package io.plop.internal.plugin.logback;

import io.plop.internal.support.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Turns the elements of a configuration into {@code plop.*} keys, with Logback's defaults. */
final class Translator {
    private final Element top;
    private final Keys plop = new Keys();
    private final Variables variables;
    private final Sources sources;
    private final Map<String, Element> declared = new LinkedHashMap<>();
    private final AppenderElements appenders;
    private final Map<String, Map<String, Element>> references = new LinkedHashMap<>();
    private final Map<String, String> rules = new HashMap<>();
    private final List<Element> read = new ArrayList<>();
    private final List<Element> handedOver = new ArrayList<>();

    Translator(Element top, Variables variables, Sources sources, @Nullable BootExtensions boot) {
        this.top = top;
        this.variables = variables;
        this.sources = sources;
        DuplicateAppenders.rename(top);
        for (Element appender : top.children("appender")) {
            declared.put(AppenderElements.nameOf(appender), appender);
        }
        declared.remove("");
        for (Element rule : top.children("conversionRule")) {
            rule.attribute("conversionWord")
                    .ifPresent(word ->
                            rules.put(word, rule.attribute("converterClass").orElseGet(rule::className)));
        }
        appenders = new AppenderElements(
                declared,
                plop.at("appenders"),
                new Encoders(
                        variables,
                        rules,
                        top.attribute("packagingData").orElse("").equalsIgnoreCase("true"),
                        boot));
    }

    Keys translate() {
        logger(Logger.ROOT_LOGGER_NAME).set("level", "DEBUG", top);
        top.children("propertiesConfigurator").forEach(this::levelsFromProperties);
        // Logback puts off a logger until its appenders are there, so its level wins over a later element's.
        List<Element> putOff = new ArrayList<>();
        for (Element element : top.children()) {
            if (namesLaterAppender(element)) {
                putOff.add(element);
            } else {
                translate(element);
            }
        }
        for (Element element : putOff) {
            translate(element);
        }
        appenders.translateAll();
        if (top.needsLogback() && sources.logback().isPresent()) {
            handedOver.addAll(read.stream().filter(Element::needsLogback).toList());
            read.removeAll(handedOver);
            handedOver.addAll(appenders.handOver());
        }
        references.forEach((logger, named) -> named.forEach((appender, reference) -> {
            if (plop.at("appenders").named(appender).get("type").isPresent()) {
                logger(logger).next("appenders").set("", appender, reference);
            }
        }));
        return plop;
    }

    /** Nothing is said of an appender that no logger names, as Logback does not make it either. */
    Stream<String> problems() {
        return Stream.concat(read.stream(), appenders.used()).flatMap(Element::problems);
    }

    Stream<String> refusals() {
        return Stream.concat(read.stream(), appenders.used()).flatMap(Element::refusals);
    }

    /** The appenders, turbo filters and listeners that the real Logback has to run. */
    List<Element> handedOver() {
        return handedOver;
    }

    /** The same, in Logback's terms. */
    LogbackRuntime.Part part() {
        List<Element> others =
                handedOver.stream().filter(element -> !element.is("appender")).toList();
        List<Element> foreign =
                handedOver.stream().filter(element -> element.is("appender")).toList();
        List<LogbackRuntime.Unit> units = Stream.concat(Stream.of(others), appenders.linked(foreign).stream())
                .filter(elements -> !elements.isEmpty())
                .map(this::unit)
                .toList();
        List<LogbackRuntime.Reference> links = new ArrayList<>();
        references.forEach((logger, named) -> named.values().stream()
                .map(reference -> reference.attribute("ref").orElse(""))
                .filter(name -> handedOver.contains(declared.get(name)))
                .forEach(name -> links.add(new LogbackRuntime.Reference(logger, name))));
        return new LogbackRuntime.Part(units, links);
    }

    private LogbackRuntime.Unit unit(List<Element> elements) {
        LogbackXml xml = new LogbackXml(variables.contextName(), variables.context());
        Stream.of(top.children("conversionRule"), top.children("evaluator"), elements)
                .flatMap(List::stream)
                .forEach(xml::add);
        List<String> names = elements.stream()
                .filter(element -> element.is("appender"))
                .map(AppenderElements::nameOf)
                .toList();
        names.forEach(name -> xml.open("logger", Map.of("name", LogbackRuntime.STAGING_LOGGER))
                .open("appender-ref", Map.of("ref", name))
                .close("appender-ref")
                .close("logger"));
        return new LogbackRuntime.Unit(xml.toString(), Set.copyOf(names));
    }

    /** The class of each conversion word that the file declares. */
    Map<String, String> conversionRules() {
        return rules;
    }

    Map<String, String> targets() {
        return appenders.targets();
    }

    private boolean namesLaterAppender(Element logger) {
        if (!logger.is("root") && !logger.is("logger")) {
            return false;
        }
        for (Element reference : logger.children("appender-ref")) {
            Element appender = declared.get(reference.attribute("ref").orElse(""));
            if (top.children().indexOf(appender) > top.children().indexOf(logger)) {
                return true;
            }
        }
        return false;
    }

    private void translate(Element element) {
        if (element.is("appender")) {
            return;
        }
        read.add(element);
        switch (element.name().toLowerCase(Locale.ROOT)) {
            case "root" -> logger(Logger.ROOT_LOGGER_NAME, element);
            case "logger" -> namedLogger(element);
            case "turbofilter" -> FilterElements.translateTurbo(element, plop);
            case "contextlistener" -> {
                // The starter keeps the levels of java.util.logging in step unasked.
                if (element.type().equals("LevelChangePropagator")) {
                    element.ignore();
                } else {
                    element.reportClass("it is left out");
                }
            }
            case "statuslistener" -> {
                // Logback's own only print, and Plop has standard error for that.
                if (element.type().contains(".")) {
                    element.reportClass("it is left out");
                } else {
                    element.ignore();
                }
            }
            case "conversionrule",
                    "propertiesconfigurator",
                    "jmxconfigurator",
                    "shutdownhook",
                    "sequencenumbergenerator",
                    "evaluator",
                    "serializemodel" -> element.ignore();
            case "receiver" ->
                element.report("is left out, as Plop opens no listening socket and reads no serialised events");
            default ->
                element.report("is left out, as Plop does not know it in <configuration>"
                        + Spelling.hint(
                                element.name(),
                                List.of(
                                        "appender",
                                        "logger",
                                        "root",
                                        "property",
                                        "include",
                                        "springProfile",
                                        "springProperty",
                                        "turboFilter",
                                        "conversionRule",
                                        "timestamp",
                                        "contextName")));
        }
    }

    private void namedLogger(Element element) {
        String name = element.attribute("name").orElse("");
        if (name.isEmpty()) {
            element.report("is left out; give it a name");
        } else if (!name.equals(
                Objects.requireNonNull(element.attributes().get("name")).text())) {
            element.report("is left out, as Logback takes the space around '" + name
                    + "' for a part of the name; remove the space");
        } else {
            logger(name.equalsIgnoreCase(Logger.ROOT_LOGGER_NAME) ? Logger.ROOT_LOGGER_NAME : name, element);
        }
    }

    private Keys logger(String name) {
        return plop.at("loggers").named(name);
    }

    private void logger(String name, Element element) {
        element.attribute("level").ifPresent(level -> level(name, level, element));
        element.children("level")
                .forEach(child -> child.attribute("value").ifPresent(level -> level(name, level, child)));
        if (!name.equals(Logger.ROOT_LOGGER_NAME)) {
            element.attribute("additivity")
                    .ifPresent(additivity -> logger(name)
                            .set("additivity", additivity.equalsIgnoreCase("false") ? additivity : "true", element));
        }
        for (Element reference : element.children("appender-ref")) {
            appenders
                    .follow(reference)
                    .ifPresent(appender -> references
                            .computeIfAbsent(name, each -> new LinkedHashMap<>())
                            .putIfAbsent(appender, reference));
        }
    }

    private void level(String logger, String level, Element source) {
        if (!level.matches("(?i)inherited|null")) {
            logger(logger).set("level", FilterElements.level(level, source), source);
        } else if (!logger.equals(Logger.ROOT_LOGGER_NAME)) {
            logger(logger).at("level").clear();
        }
    }

    private void levelsFromProperties(Element configurator) {
        Map<String, String> entries = sources.properties(configurator);
        entries.forEach((key, text) -> {
            if (!key.startsWith("logback.")) {
                variables.define(key, Value.of(text), "");
            }
        });
        entries.forEach((key, text) -> {
            if (key.equals("logback.root") || key.startsWith("logback.logger.")) {
                level(
                        key.equals("logback.root")
                                ? Logger.ROOT_LOGGER_NAME
                                : key.substring("logback.logger.".length()),
                        variables.fill(text).text().strip(),
                        configurator);
            }
        });
    }
}
