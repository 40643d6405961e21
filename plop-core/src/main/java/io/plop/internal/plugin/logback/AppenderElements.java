package io.plop.internal.plugin.logback;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Translates the appenders that loggers name. An asynchronous wrapper becomes the {@code delivery} of what it wraps. */
final class AppenderElements {
    private static final Pattern PRINTS_CALLER = Pattern.compile("%[-.\\d]*(C|class|M|method|F|file|L|line|caller)\\b");

    private final Keys appenders;
    private final Encoders encoders;

    /** The appender that has each {@code <file>}. */
    private final Map<String, String> fileOwners = new HashMap<>();

    AppenderElements(Keys appenders, Encoders encoders) {
        this.appenders = appenders;
        this.encoders = encoders;
    }

    static String nameOf(Element appender) {
        return appender.attribute("name").orElse("");
    }

    /** Takes each appender that writes, in the order of the file, with the chains of wrappers that lead to it. */
    void translateAll(Map<Element, List<Chain>> writers) {
        Map<Keys, List<Chain>> printingCaller = new LinkedHashMap<>();
        writers.forEach((appender, chains) -> {
            Keys keys = appenders.named(nameOf(appender));
            Map<Element, Long> wrappers = chains.stream()
                    .flatMap(chain -> chain.wrappers().stream())
                    .collect(Collectors.groupingBy(wrapper -> wrapper, LinkedHashMap::new, Collectors.counting()));
            wrappers.forEach((wrapper, count) -> wrapperFilters(wrapper, count == chains.size(), keys));
            translate(appender, keys);
            boolean mayDrop = chains.stream().allMatch(chain -> chain.queues().anyMatch(AppenderElements::neverBlocks));
            wrappers.keySet().stream().filter(Chain::isQueue).forEach(wrapper -> queue(wrapper, mayDrop, keys));
            if (PRINTS_CALLER.matcher(keys.get("layout.pattern").orElse("")).find()) {
                printingCaller.put(keys, chains);
            }
            if (keys.get("type").isEmpty() || collides(appender, keys)) {
                keys.clear();
            }
        });
        // Once one appender has looked for an event's caller, Logback has it for all others too.
        if (printingCaller.values().stream().flatMap(List::stream).allMatch(AppenderElements::losesCaller)) {
            printingCaller.forEach((keys, chains) -> {
                if (keys.get("type").isPresent()) {
                    keys.set(
                            "layout.location-info", false, chains.get(0).steps().get(0));
                }
            });
        }
    }

    /** Logback does not start the second appender of a file. Boot then stops, as Plop does for any such clash. */
    private boolean collides(Element appender, Keys keys) {
        Optional<String> owner = keys.get("file")
                .filter(file -> encoders.boot() == null && !file.startsWith("/dev/"))
                .map(file -> fileOwners.putIfAbsent(file, nameOf(appender)));
        owner.ifPresent(name -> appender.passOver(
                "is left out, as it is under Logback: the appender '" + name + "' has its file; give each its own"));
        return owner.isPresent();
    }

    /** Behind a queue Logback does not look for the caller unless it is told to, and prints a question mark. */
    private static boolean losesCaller(Chain chain) {
        return chain.queues()
                .findFirst()
                .filter(queue -> !queue.flag("includeCallerData", false))
                .isPresent();
    }

    private void translate(Element appender, Keys keys) {
        appender.ignore("name");
        filters(appender, keys);
        switch (appender.type()) {
            case "ConsoleAppender", "JansiConsoleAppender" -> console(appender, keys);
            case "FileAppender" -> new FileAppenderElements(encoders).file(appender, keys);
            case "RollingFileAppender" -> new FileAppenderElements(encoders).rollingFile(appender, keys);
            case "SiftingAppender" -> new FileAppenderElements(encoders).sifting(appender, keys, this::translate);
            case "SMTPAppender" -> new RemoteAppenders(encoders).smtp(appender, keys);
            case "SyslogAppender" -> new RemoteAppenders(encoders).syslog(appender, keys);
            case "LogstashTcpSocketAppender" -> new RemoteAppenders(encoders).logstashTcp(appender, keys);
            case "LogstashUdpSocketAppender" -> new RemoteAppenders(encoders).logstashUdp(appender, keys);
            case "NOPAppender" -> keys.set("type", "discard", appender);
            case "" -> appender.passOver("is left out; give it a class");
            default -> appender.refuseClass();
        }
    }

    private void console(Element appender, Keys keys) {
        keys.set("type", "console", appender);
        appender.ignore("withJansi", "preferredJansiClassName", "immediateFlush");
        appender.child("target").ifPresent(target -> {
            if (target.text().equalsIgnoreCase("System.err")) {
                keys.set("target", "stderr", target);
            } else if (!target.text().equalsIgnoreCase("System.out")) {
                target.passOver("is left out; write System.out or System.err");
            }
        });
        encoders.translate(appender, keys);
    }

    /** Logback asks an appender's filters even after its wrapper's have accepted, so there ACCEPT becomes NEUTRAL. */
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
                            .refuse("Plop cannot show what it accepts to the filters of '" + nameOf(appender)
                                    + "', unless all filters are on one appender");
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
                    .forEach(filter -> filter.refuse(
                            "Plop cannot filter in a wrapper whose appender also gets events that do not pass it"));
        }
    }

    private static boolean neverBlocks(Element wrapper) {
        return wrapper.flag("neverBlock", !wrapper.type().equals("AsyncAppender"));
    }

    /**
     * The queue holds bytes and not events, and Plop's is larger than Logback's usual one.
     *
     * @param neverBlocks whether all of the appender's events come through a wrapper that drops them when it is full
     */
    private static void queue(Element wrapper, boolean neverBlocks, Keys keys) {
        boolean keepsAll = wrapper.number("discardingThreshold").orElse(-1) == 0;
        int flushMillis = wrapper.number("maxFlushTime").orElse(1000);
        wrapper.ignore("name", "queueSize", "includeCallerData", "neverBlock");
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
                int seconds = flushMillis == 0 ? 3600 : Math.min(3600, flushMillis / 1000);
                keys.set("queue.drain-timeout", seconds + "s", wrapper);
            }
        }
    }
}
