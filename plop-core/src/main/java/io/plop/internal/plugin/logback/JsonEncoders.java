package io.plop.internal.plugin.logback;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates the encoders and layouts that write JSON into the layout {@code json}. */
record JsonEncoders(Encoders encoders) {

    /** Returns false, and sets nothing, if the element's class is none of them. */
    boolean translate(Element element, Keys layout) {
        long traces = ThrowableConverters.countIn(element) + (element.type().contains("Composite") ? 0 : 1);
        JsonProviders providers = new JsonProviders(encoders, layout, traces > 1);
        switch (element.type()) {
            case "JsonEncoder" -> logback(element, begin(element, layout), providers);
            case "JsonLayout" -> contrib(element, begin(element, layout), providers);
            case "LogstashEncoder", "LogstashLayout" -> {
                new LogstashFields(element, providers).translate(begin(element, layout));
                around(element, layout);
            }
            case "LoggingEventCompositeJsonEncoder", "LoggingEventCompositeJsonLayout" -> {
                providers.addAll(element, begin(element, layout));
                around(element, layout);
            }
            default -> {
                return false;
            }
        }
        if (layout.at("members").entries().stream()
                        .noneMatch(entry -> entry.value().equals("stack-trace"))
                && !layout.at("members").entries().isEmpty()) {
            layout.set("always-write-exceptions", false, element);
        }
        return true;
    }

    private static Keys begin(Element element, Keys layout) {
        return layout.set("type", "json", element).set("dialect", "logback", element);
    }

    /** What logstash-logback-encoder does to the object as a whole. */
    private void around(Element element, Keys layout) {
        element.ignore("minBufferSize", "findAndRegisterJacksonModules", "immediateFlush");
        element.refuseUnless("encoding", "(?i)UTF-?8", "Plop writes JSON only in UTF-8");
        element.refuseUnless("dataFormat", "(?i)json", "Plop writes no other data format than JSON");
        element.refuseClassOf("dataFormatFactory", "JsonDataFormatFactory");

        String prefix = element.child("prefix").map(this::affix).orElse("");
        if (!prefix.isEmpty()) {
            layout.set("prefix", prefix, element.child("prefix").orElseThrow());
        }
        String separator = element.child("lineSeparator")
                .map(JsonProviders::separator)
                .orElse(element.type().endsWith("Layout") ? "" : System.lineSeparator());
        String suffix = element.child("suffix").map(this::affix).orElse("");
        if (!suffix.isEmpty() || !separator.equals("\n")) {
            layout.set("suffix", suffix + (suffix.isEmpty() ? "" : "\\_") + JsonTemplate.literal(separator), element);
        }

        List<Element> masking = new ArrayList<>();
        for (String name : List.of("decorator", "jsonGeneratorDecorator", "jsonFactoryDecorator")) {
            element.children(name).forEach(decorator -> decorator(decorator, layout, masking));
        }
        JsonMasking.translate(masking, layout);
    }

    /** The pattern of a layout, or of an encoder around one. */
    private String affix(Element given) {
        Element affix = given.type().equals("LayoutWrappingEncoder")
                ? given.child("layout").orElse(given)
                : given;
        if (!List.of("", "PatternLayout", "PatternLayoutEncoder").contains(affix.type())) {
            affix.refuseClass();
            return "";
        }
        return affix.child("pattern")
                .map(pattern -> encoders.pattern(pattern.text(), pattern))
                .orElse("");
    }

    private static void decorator(Element decorator, Keys layout, List<Element> masking) {
        switch (decorator.type()) {
            case "PrettyPrintingDecorator", "PrettyPrintingJsonGeneratorDecorator" -> {
                layout.set("pretty", true, decorator);
                Stream.of("rootSeparator", "spacesInObjectEntries", "indentArraysWithNewLine")
                        .flatMap(option -> decorator.children(option).stream())
                        .forEach(option ->
                                option.passOver("changes only white space, and Plop indents in one way; remove it"));
            }
            case "NullJsonGeneratorDecorator", "NullJsonFactoryDecorator" -> {}
            case "MaskingJsonGeneratorDecorator" -> masking.add(decorator);
            case "CompositeJsonGeneratorDecorator", "CompositeJsonFactoryDecorator" ->
                decorator.children("decorator").forEach(inner -> decorator(inner, layout, masking));
            default -> decorator.refuseClass();
        }
    }

    private void logback(Element encoder, Keys layout, JsonProviders providers) {
        if (encoder.flag("withSequenceNumber", true)) {
            layout.next("members")
                    .set("name", "sequenceNumber", encoder)
                    .set("value", 0, encoder)
                    .set("as", "long", encoder);
        }
        logbackMembers(encoder, layout, "timestamp", "nanoseconds", "level", "threadName", "loggerName");
        if (encoder.flag("withContext", true)) {
            Keys context = layout.next("members").set("name", "context", encoder);
            providers.contextName("name", encoder, context);
            JsonProviders.add("start-time", "birthdate", encoder, context);
            providers.context("properties", encoder, context);
        }
        logbackMembers(
                encoder, layout, "markers", "mdc", "kvpList", "message", "formattedMessage", "arguments", "throwable");
    }

    private static void logbackMembers(Element encoder, Keys layout, String... names) {
        List<String> wanted = new ArrayList<>(List.of(names));
        wanted.removeIf(name -> !encoder.flag("with" + name, !name.equals("formattedMessage")));
        if (!wanted.isEmpty()) {
            JsonProviders.add("logback", "", encoder, layout).set("include", String.join(", ", wanted), encoder);
        }
    }

    /** The layout of logback-contrib. */
    private void contrib(Element element, Keys layout, JsonProviders providers) {
        Optional<String> format = element.text("timestampFormat");
        Keys time = element.flag("includeTimestamp", true) ? layout.next("members") : new Keys();
        time.set("name", "timestamp", element);
        if (format.isPresent()) {
            time.set("type", "timestamp", element)
                    .copy(element, "timestampFormat", "date-format")
                    .copy(element, "timestampFormatTimezoneId", "timezone");
        } else {
            element.ignore("timestampFormatTimezoneId");
            time.set("pattern", "%epoch", element);
        }
        for (String[] member : new String[][] {
            {"includeLevel", "level", "level"},
            {"includeThreadName", "thread", "thread"},
            {"includeMDC", "mdc", "mdc"},
            {"includeLoggerName", "logger", "logger"},
            {"includeFormattedMessage", "message", "message"},
            {"includeMessage", "raw-message", "raw-message"}
        }) {
            if (element.flag(member[0], !member[1].equals("raw-message"))) {
                JsonProviders.add(member[1], member[2], element, layout);
            }
        }
        if (element.flag("includeContextName", true)) {
            providers.contextName("context", element, layout);
        }
        if (element.flag("includeException", true)) {
            providers.stackTrace("exception", element, "throwableProxyConverter", false, layout);
        }
        if (!element.flag("appendLineSeparator", false)) {
            layout.set("suffix", "", element);
        }
        element.refuseClassOf("jsonFormatter", "JacksonJsonFormatter");
        element.child("jsonFormatter")
                .filter(formatter -> formatter.flag("prettyPrint", false))
                .ifPresent(formatter -> layout.set("pretty", true, formatter));
    }
}
