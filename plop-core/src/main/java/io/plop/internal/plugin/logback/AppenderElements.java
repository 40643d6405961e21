package io.plop.internal.plugin.logback;

import io.plop.internal.support.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates the appenders that loggers name. One that only wraps another becomes that one's {@code delivery}. */
final class AppenderElements {
    private static final Pattern PRINTS_CALLER = Pattern.compile("%[-.\\d]*(C|class|M|method|F|file|L|line|caller)\\b");

    private final Map<String, Element> declared;
    private final Keys appenders;
    private final Encoders encoders;

    /** For each name that was asked for, the wrappers that it leads through and then the appender that writes. */
    private final Map<String, List<Element>> chains = new LinkedHashMap<>();

    AppenderElements(Map<String, Element> declared, Keys appenders, Encoders encoders) {
        this.declared = declared;
        this.appenders = appenders;
        this.encoders = encoders;
    }

    static String nameOf(Element appender) {
        return appender.attribute("name").orElse("");
    }

    private static boolean isWrapper(Element appender) {
        return Set.of("AsyncAppender", "LoggingEventAsyncDisruptorAppender").contains(appender.type());
    }

    /** The name of the appender that writes what is sent to this reference. */
    Optional<String> follow(Element reference) {
        List<Element> chain = new ArrayList<>();
        Element step = reference;
        while (true) {
            String name = step.attribute("ref").orElse("");
            Element appender = declared.get(name);
            if (appender == null || chain.contains(appender)) {
                step.report(
                        appender != null
                                ? "is left out, as it leads back to '" + name + "'"
                                : "is left out, as no appender '" + name + "' is declared here"
                                        + Spelling.hint(name, declared.keySet()));
                chain.forEach(Element::ignore);
                if (!chain.isEmpty()) {
                    chains.put(nameOf(chain.get(0)), chain);
                }
                return Optional.empty();
            }
            chain.add(appender);
            if (!isWrapper(appender)) {
                chains.put(nameOf(chain.get(0)), chain);
                return Optional.of(name);
            }
            List<Element> wrapped = appender.children("appender-ref");
            wrapped.stream()
                    .skip(1)
                    .forEach(more -> more.report(
                            "is left out, as it is under Logback; give each appender a wrapper of its own"));
            step = wrapped.isEmpty() ? appender : wrapped.get(0);
        }
    }

    /** The appenders that some reference has led to or through. */
    Stream<Element> used() {
        return chains.values().stream().flatMap(List::stream).distinct();
    }

    /** The name of the appender that writes, by its own name and by those of its wrappers. */
    Map<String, String> targets() {
        Map<String, String> targets = new HashMap<>();
        complete().forEach(chain -> chain.forEach(step -> targets.put(nameOf(step), nameOf(last(chain)))));
        return targets;
    }

    private Stream<List<Element>> complete() {
        return chains.values().stream().filter(chain -> !isWrapper(last(chain)));
    }

    private static Element last(List<Element> chain) {
        return chain.get(chain.size() - 1);
    }

    /**
     * Takes back the appenders that need a class which only Logback can run, with those that they wrap and that wrap
     * them, and returns them in the order of the file.
     */
    List<Element> handOver() {
        Set<Element> foreign = used().filter(Element::needsLogback).collect(Collectors.toSet());
        int known = 0;
        while (foreign.size() > known) {
            known = foreign.size();
            complete().filter(chain -> !Collections.disjoint(chain, foreign)).forEach(foreign::addAll);
            foreign.addAll(foreign.stream().flatMap(this::referencedBy).toList());
        }
        chains.values().removeIf(chain -> !Collections.disjoint(chain, foreign));
        foreign.forEach(appender -> appenders.named(nameOf(appender)).clear());
        return declared.values().stream().filter(foreign::contains).toList();
    }

    /** Sorts appenders into groups between which there is no reference. Each keeps the order of the file. */
    List<List<Element>> linked(List<Element> all) {
        List<Set<Element>> groups = new ArrayList<>();
        for (Element appender : all) {
            Set<Element> group = Stream.concat(Stream.of(appender), referencedBy(appender))
                    .collect(Collectors.toCollection(HashSet::new));
            for (Set<Element> earlier : List.copyOf(groups)) {
                if (!Collections.disjoint(earlier, group)) {
                    groups.remove(earlier);
                    group.addAll(earlier);
                }
            }
            groups.add(group);
        }
        return groups.stream()
                .map(group -> all.stream().filter(group::contains).toList())
                .toList();
    }

    private Stream<Element> referencedBy(Element element) {
        return element.is("appender-ref")
                ? Stream.ofNullable(declared.get(element.attribute("ref").orElse("")))
                : element.children().stream().flatMap(this::referencedBy);
    }

    /** In the order of the file, in which the first has a path that two want. */
    void translateAll() {
        Map<Keys, List<List<Element>>> printingCaller = new LinkedHashMap<>();
        for (Element appender : declared.values()) {
            List<List<Element>> ways =
                    complete().filter(chain -> last(chain).equals(appender)).toList();
            if (!ways.isEmpty()) {
                Keys keys = appenders.named(nameOf(appender));
                Set<Element> wrappers = new LinkedHashSet<>();
                for (List<Element> way : ways) {
                    wrappers.addAll(way.subList(0, way.size() - 1));
                }
                for (Element wrapper : wrappers) {
                    wrapperFilters(wrapper, ways.stream().allMatch(way -> way.contains(wrapper)), keys);
                }
                translate(appender, keys);
                for (Element wrapper : wrappers) {
                    queue(wrapper, keys);
                }
                if (PRINTS_CALLER.matcher(keys.get("layout.pattern").orElse("")).find()) {
                    printingCaller.put(keys, ways);
                }
                if (keys.get("type").isEmpty()) {
                    keys.clear();
                }
            }
        }
        // An event keeps the caller that one appender has looked for, and so has it in all that follow.
        if (!printingCaller.isEmpty()
                && printingCaller.values().stream().flatMap(List::stream).allMatch(AppenderElements::losesCaller)) {
            printingCaller.forEach((keys, ways) ->
                    keys.set("layout.location-info", false, ways.get(0).get(0)));
        }
    }

    /** Behind a queue Logback does not look for the caller unless it is told to, and prints a question mark. */
    private static boolean losesCaller(List<Element> chain) {
        return chain.size() > 1 && !chain.get(0).flag("includeCallerData", false);
    }

    private void translate(Element appender, Keys keys) {
        appender.ignore("name");
        filters(appender, keys);
        switch (appender.type()) {
            case "ConsoleAppender" -> console(appender, keys);
            case "FileAppender" -> new FileAppenderElements(encoders).file(appender, keys);
            case "RollingFileAppender" -> new FileAppenderElements(encoders).rollingFile(appender, keys);
            case "SiftingAppender" -> new FileAppenderElements(encoders).sifting(appender, keys, this::translate);
            case "SMTPAppender" -> new RemoteAppenders(encoders).smtp(appender, keys);
            case "SyslogAppender" -> new RemoteAppenders(encoders).syslog(appender, keys);
            case "LogstashTcpSocketAppender" -> new RemoteAppenders(encoders).logstashTcp(appender, keys);
            case "LogstashUdpSocketAppender" -> new RemoteAppenders(encoders).logstashUdp(appender, keys);
            case "NOPAppender" -> keys.set("type", "discard", appender);
            case "" -> appender.report("is left out; give it a class");
            default -> appender.reportClass("the appender '" + nameOf(appender) + "' is left out");
        }
    }

    private void console(Element appender, Keys keys) {
        keys.set("type", "console", appender);
        appender.ignore("withJansi", "preferredJansiClassName", "immediateFlush");
        appender.child("target").ifPresent(target -> {
            if (target.text().equalsIgnoreCase("System.err")) {
                keys.set("target", "stderr", target);
            } else if (!target.text().equalsIgnoreCase("System.out")) {
                target.report("is left out; write System.out or System.err");
            }
        });
        encoders.translate(appender, keys);
    }

    /** Behind a wrapper's filters, an appender's own are asked too, so that one's ACCEPT must not end the chain. */
    private static void filters(Element appender, Keys keys) {
        List<Element> filters = appender.children("filter");
        List<Keys.Entry> outer = keys.at("filters").entries();
        if (!filters.isEmpty() && !outer.isEmpty()) {
            int depth = outer.get(0).path().indexOf("filters") + 1;
            String lastItem = outer.get(outer.size() - 1).path().get(depth);
            for (Keys.Entry entry : outer) {
                if (entry.value().equals("accept") && entry.path().get(depth).equals(lastItem)) {
                    keys.at("filters").named(lastItem).set(entry.path().get(depth + 1), "neutral", entry.source());
                } else if (entry.value().equals("accept")) {
                    entry.source()
                            .note("what it accepts is not shown to the filters of '" + nameOf(appender)
                                    + "'; put all filters on one appender");
                }
            }
        }
        filters.forEach(filter -> FilterElements.translate(filter, keys));
    }

    private static void wrapperFilters(Element wrapper, boolean isOnlyWay, Keys keys) {
        if (isOnlyWay) {
            filters(wrapper, keys);
        } else {
            wrapper.children("filter")
                    .forEach(
                            filter -> filter.report(
                                    "is left out, as the appender behind it also gets events that do not pass here; give that one the filter"));
        }
    }

    /** The queue holds bytes and not events, and Plop's is larger than Logback's usual one. */
    private static void queue(Element wrapper, Keys keys) {
        boolean keepsAll = wrapper.number("discardingThreshold").orElse(-1) == 0;
        boolean neverBlocks = wrapper.flag("neverBlock", !wrapper.type().equals("AsyncAppender"));
        int flushMillis = wrapper.number("maxFlushTime").orElse(1000);
        wrapper.ignore("name", "queueSize", "includeCallerData");
        RemoteAppenders.ignoreRingBuffer(wrapper);
        String type = keys.get("type").orElse("");
        if (neverBlocks && Set.of("socket", "syslog", "mail-event").contains(type)) {
            keys.set("queue.overflow", "drop", wrapper);
        } else if (Set.of("console", "file", "rolling-file").contains(type)) {
            keys.set("delivery", "queued", wrapper);
            if (neverBlocks) {
                keys.set("queue.overflow", "drop", wrapper);
            } else if (keepsAll) {
                keys.set("queue.max-wait", "1m", wrapper);
            }
            if (flushMillis == 0 || flushMillis > 10_000) {
                keys.set(
                        "queue.drain-timeout",
                        (flushMillis == 0 ? 3600 : Math.min(3600, flushMillis / 1000)) + "s",
                        wrapper);
            }
        }
    }
}
