package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.LogbackRuntime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The elements of a file that Logback runs, because Plop has refused them or an appender that they are linked to. */
final class LogbackPart {
    private final Element top;
    private final Variables variables;
    private final TopLevelElements topLevel;

    /** What starts and stops together: all turbo filters and listeners, and each group of appenders. */
    private List<List<Element>> units = List.of();

    private final Set<Element> elements = new LinkedHashSet<>();

    /** It is empty at first. */
    LogbackPart(Element top, Variables variables, TopLevelElements topLevel) {
        this.top = top;
        this.variables = variables;
        this.topLevel = topLevel;
    }

    void takeRefusedElements() {
        AppenderGraph graph = topLevel.graph();
        List<Element> others =
                topLevel.others().stream().filter(Element::needsLogback).toList();
        List<Element> appenders =
                graph.used().stream().filter(Element::needsLogback).toList();
        units = Stream.concat(Stream.of(others), graph.groupsOf(appenders).stream())
                .filter(unit -> !unit.isEmpty())
                .toList();
        units.forEach(elements::addAll);
    }

    Set<Element> elements() {
        return elements;
    }

    List<String> appenderNames() {
        return namesOfAppenders(elements.stream());
    }

    private static List<String> namesOfAppenders(Stream<Element> elements) {
        return elements.filter(element -> element.is("appender"))
                .map(AppenderElements::nameOf)
                .toList();
    }

    LogbackRuntime.Part toPart() {
        if (units.isEmpty()) {
            return LogbackRuntime.Part.NONE;
        }
        Set<String> names = new HashSet<>(appenderNames());
        List<LogbackRuntime.Reference> links = new ArrayList<>();
        topLevel.references()
                .forEach((logger, references) -> references.stream()
                        .map(AppenderGraph::targetOf)
                        .filter(names::contains)
                        .distinct()
                        .forEach(name -> links.add(new LogbackRuntime.Reference(logger, name))));
        List<Element> shared = Stream.concat(
                        top.children("conversionRule").stream(), top.children("evaluator").stream())
                .toList();
        return new LogbackRuntime.Part(
                units.stream().map(unit -> toUnit(unit, shared)).toList(), links);
    }

    private LogbackRuntime.Unit toUnit(List<Element> unit, List<Element> shared) {
        LogbackXml xml = new LogbackXml(variables.contextName(), variables.context());
        shared.forEach(xml::add);
        unit.forEach(xml::add);
        List<String> names = namesOfAppenders(unit.stream());
        names.forEach(name -> xml.open("logger", Map.of("name", LogbackRuntime.STAGING_LOGGER))
                .open("appender-ref", Map.of("ref", name))
                .close("appender-ref")
                .close("logger"));
        return new LogbackRuntime.Unit(xml.toString(), Set.copyOf(names));
    }
}
