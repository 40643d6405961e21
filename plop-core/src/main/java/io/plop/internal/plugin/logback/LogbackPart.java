package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The elements of a file that Logback runs, because Plop has refused them or an appender that they are linked to. */
final class LogbackPart {
    /** Null unless a part runs. Logback has one context, so each file's part replaces the last one's. */
    private static final AtomicReference<@Nullable LogbackRuntime> RUNNING = new AtomicReference<>();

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

        units = Stream.concat(Stream.of(others), graph.groupsThatNeedLogback())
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

    /** See {@link LogbackRuntime#run}. */
    List<Message> run(ClassLoader loader, @Nullable BootExtensions boot, @Nullable Consumer<List<Message>> rest) {
        if (units.isEmpty()) {
            if (rest != null) {
                rest.accept(List.of());
            }
            stop();
            return List.of();
        }
        LogbackRuntime logback = LogbackRuntime.find(loader).orElseThrow();
        RUNNING.set(logback);
        return logback.run(toPart(), boot, rest);
    }

    /** Stops the part of whichever file has run last. */
    static void stop() {
        LogbackRuntime logback = RUNNING.getAndSet(null);
        if (logback != null) {
            logback.run(LogbackRuntime.Part.NONE, null, null);
        }
    }

    private LogbackRuntime.Part toPart() {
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
                .empty("appender-ref", Map.of("ref", name))
                .close("logger"));
        return new LogbackRuntime.Unit(xml.toString(), Set.copyOf(names));
    }
}
