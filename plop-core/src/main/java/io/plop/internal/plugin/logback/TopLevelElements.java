package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.text.Spelling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Turns the elements of a configuration into {@code plop.*} keys, with Logback's defaults. */
final class TopLevelElements {
    private static final Duration USUAL_SCAN_PERIOD = Duration.ofMinutes(1);
    private static final Pattern SEQUENCE_WORD = Pattern.compile("%[-.\\d]*(sn|sequenceNumber)\\b");

    private final Element top;
    private final Keys plop = new Keys();
    private final Variables variables;
    private final Sources sources;
    private final AppenderGraph graph;
    private final Map<String, String> conversionRules = new HashMap<>();

    private final Set<String> loggerNames = new HashSet<>();

    /** For each logger, its {@code <appender-ref>} elements. */
    private final Map<String, List<Element>> references = new LinkedHashMap<>();

    /** All elements at the top but the appenders. */
    private final List<Element> others = new ArrayList<>();

    private @Nullable Duration scanPeriod;

    /** Translates at once. */
    TopLevelElements(Element top, Variables variables, Sources sources, @Nullable BootExtensions boot) {
        this.top = top;
        this.variables = variables;
        this.sources = sources;
        DuplicateAppenders.rename(top);
        graph = new AppenderGraph(top.children("appender"), sources.limits());
        for (Element rule : top.children("conversionRule")) {
            rule.attribute("conversionWord")
                    .ifPresent(word -> conversionRules.put(
                            word, rule.attribute("converterClass").orElseGet(rule::className)));
        }
        translateOthers();
        boolean packagingData = top.attribute("packagingData").orElse("").equalsIgnoreCase("true");
        Set<String> evaluators = top.children("evaluator").stream()
                .flatMap(evaluator -> evaluator.attribute("name").stream())
                .collect(Collectors.toSet());
        Encoders encoders = new Encoders(variables, conversionRules, evaluators, packagingData, boot);
        new AppenderElements(plop.at("appenders"), encoders).translateAll(graph.writers());
        readScan();
        if (graph.used().stream().anyMatch(TopLevelElements::printsSequenceNumber)) {
            top.children("sequenceNumberGenerator")
                    .forEach(generator -> generator.fail(
                            "Plop does not number events, so the appenders would print 0; remove this element"));
        }
    }

    private static boolean printsSequenceNumber(Element element) {
        return SEQUENCE_WORD.matcher(element.value().text()).find()
                || (element.type().equals("JsonEncoder") && element.flag("withSequenceNumber", true))
                || element.children().stream().anyMatch(TopLevelElements::printsSequenceNumber);
    }

    private void translateOthers() {
        logger(Logger.ROOT_LOGGER_NAME, top).set("level", "DEBUG", top);
        top.children("propertiesConfigurator").forEach(this::levelsFromProperties);
        // Logback puts off a logger until its appenders are there, so its level wins over a later element's.
        Set<String> declaredSoFar = new HashSet<>();
        List<Element> putOff = new ArrayList<>();
        for (Element element : top.children()) {
            if (element.is("appender")) {
                declaredSoFar.add(AppenderElements.nameOf(element));
            } else if (element.children("appender-ref").stream()
                    .map(AppenderGraph::targetOf)
                    .anyMatch(name -> graph.declared(name).isPresent() && !declaredSoFar.contains(name))) {
                putOff.add(element);
            } else {
                translate(element);
            }
        }
        putOff.forEach(this::translate);
    }

    private void readScan() {
        if (top.attribute("scan")
                .filter(scan -> !scan.equalsIgnoreCase("false"))
                .isPresent()) {
            // It stands in for the top element, whose children have been reported one by one.
            Element attributes = top.holding(Value.of(""));
            others.add(attributes);
            scanPeriod = top.attribute("scanPeriod")
                    .flatMap(text -> Durations.parse(text, attributes))
                    .map(period -> period.isZero() ? Duration.ofMillis(1) : period)
                    .orElse(USUAL_SCAN_PERIOD);
        }
    }

    /** All keys but the loggers' lists of appenders. */
    Keys keys() {
        return plop;
    }

    AppenderGraph graph() {
        return graph;
    }

    Map<String, List<Element>> references() {
        return references;
    }

    List<Element> others() {
        return others;
    }

    /** The class of each conversion word that the file declares. */
    Map<String, String> conversionRules() {
        return conversionRules;
    }

    Optional<Duration> scanPeriod() {
        return Optional.ofNullable(scanPeriod);
    }

    private void translate(Element element) {
        others.add(element);
        switch (element.name().toLowerCase(Locale.ROOT)) {
            case "root" -> translateLogger(Logger.ROOT_LOGGER_NAME, element);
            case "logger" -> namedLogger(element);
            case "turbofilter" -> {
                // A trial comes first, so that a filter which Logback runs leaves no keys behind.
                FilterElements.translateTurbo(element, new Keys());
                if (!element.needsLogback()) {
                    FilterElements.translateTurbo(element, plop);
                }
            }
            case "contextlistener" -> {
                // The starter keeps the levels of java.util.logging in step unasked.
                if (element.type().equals("LevelChangePropagator")) {
                    element.ignore();
                } else {
                    element.refuseClass();
                }
            }
            case "statuslistener", "shutdownhook" -> {
                // Plop does unasked what Logback's own classes do here.
                if (element.type().contains(".")) {
                    element.refuseClass();
                } else {
                    element.ignore();
                }
            }
            case "conversionrule",
                    "propertiesconfigurator",
                    "jmxconfigurator",
                    "sequencenumbergenerator",
                    "evaluator",
                    "serializemodel" -> element.ignore();
            case "receiver" -> element.refuse("Plop opens no listening socket, and reads no serialised events");
            default ->
                element.passOver("is left out, as Plop does not know it in <configuration>"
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
            element.passOver("is left out; give it a name");
        } else if (!name.equals(
                Objects.requireNonNull(element.attributes().get("name")).text())) {
            element.passOver("is left out, as Logback takes the space around '" + name
                    + "' for a part of the name; remove the space");
        } else {
            translateLogger(name.equalsIgnoreCase(Logger.ROOT_LOGGER_NAME) ? Logger.ROOT_LOGGER_NAME : name, element);
        }
    }

    private Keys logger(String name, Element source) {
        if (loggerNames.add(name)) {
            sources.limits().loggers.count(1, source.origin());
        }
        return plop.at("loggers").named(name);
    }

    private void translateLogger(String name, Element element) {
        Keys keys = logger(name, element);
        element.attribute("level").ifPresent(level -> level(name, level, element));
        element.children("level")
                .forEach(child -> child.attribute("value").ifPresent(level -> level(name, level, child)));
        if (!name.equals(Logger.ROOT_LOGGER_NAME)) {
            element.attribute("additivity")
                    .ifPresent(additivity -> keys.set(
                            "additivity", additivity.equalsIgnoreCase("false") ? additivity : "true", element));
        }
        for (Element reference : element.children("appender-ref")) {
            graph.follow(reference);
            references.computeIfAbsent(name, each -> new ArrayList<>()).add(reference);
        }
    }

    private void level(String logger, String level, Element source) {
        if (!level.equalsIgnoreCase("inherited") && !level.equalsIgnoreCase("null")) {
            logger(logger, source).set("level", FilterElements.level(level, source), source);
        } else if (!logger.equals(Logger.ROOT_LOGGER_NAME)) {
            logger(logger, source).at("level").clear();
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
                String name = key.equals("logback.root")
                        ? Logger.ROOT_LOGGER_NAME
                        : key.substring("logback.logger.".length());
                level(name, variables.fill(text).text().strip(), configurator);
            }
        });
    }
}
