package io.plop.internal.plugin.logback;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Translates the providers of logstash-logback-encoder into members. Each method adds to the members of {@code into},
 * and takes its options from {@code owner}, which is the provider or else the encoder.
 *
 * @param severalTraces whether the encoder prints the trace more than once, so that a converter is only its own member's
 */
record JsonProviders(Encoders encoders, Keys layout, boolean severalTraces) {
    private static final String IGNORE = "[ignore]";
    private static final List<String> FRAME = List.of("class", "method", "file", "line");
    private static final Map<String, String> ENTRY_WRITERS =
            Map.of("LongMdcEntryWriter", "long", "DoubleMdcEntryWriter", "double", "BooleanMdcEntryWriter", "boolean");

    /** Adds each of the owner's {@code <providers>}. */
    void addAll(Element owner, Keys into) {
        owner.child("providers").ifPresent(providers -> {
            for (Element provider : providers.children()) {
                if (!provider.className().isEmpty()) {
                    addByClass(provider, into);
                } else if (!addKnown(provider.name(), provider, into)) {
                    continue;
                }
                // Only now does it count as read, so that an unknown one is named.
                List<Element> unused = providers.children(provider.name());
            }
        });
    }

    void addByClass(Element provider, Keys into) {
        String kind =
                provider.type().replaceAll("^(LoggingEvent|Logstash(?=Version))(Formatted)?|(Json)?Provider$", "");
        if (!addKnown(kind.equals("Nested") ? "nestedField" : kind, provider, into)) {
            provider.refuseClass();
        }
    }

    private boolean addKnown(String kind, Element owner, Keys into) {
        switch (kind.toLowerCase(Locale.ROOT)) {
            case "timestamp" -> timestamp(name(owner, "@timestamp"), owner, "pattern", into);
            case "version" -> version(name(owner, "@version"), owner, "writeAsInteger", into);
            case "message" -> message(name(owner, "message"), owner, into);
            case "rawmessage" -> add("raw-message", name(owner, "raw_message"), owner, into);
            case "loggername" -> logger(name(owner, "logger_name"), owner, into);
            case "threadname" -> add("thread", name(owner, "thread_name"), owner, into);
            case "loglevel" -> add("level", name(owner, "level"), owner, into);
            case "loglevelvalue" -> add("level-value", name(owner, "level_value"), owner, into);
            case "context" -> context(name(owner, ""), owner, into);
            case "contextname" -> contextName(name(owner, "context"), owner, into);
            case "mdc" -> mdc(name(owner, ""), owner, into);
            case "keyvaluepairs" -> pairs(name(owner, ""), owner, "", into);
            case "tags" -> add("tags", name(owner, "tags"), owner, into);
            case "logstashmarkers" -> add("marker-fields", "", owner, into);
            case "arguments" -> arguments(name(owner, ""), owner, into);
            case "sequence" -> {
                add("sequence", name(owner, "sequence"), owner, into);
                owner.refuseClassOf("sequenceProvider");
            }
            case "uuid" -> uuid(owner, into);
            case "globalcustomfields" -> owner.child("customFields").ifPresent(fields -> customFields(fields, into));
            case "pattern" -> {
                boolean omitsEmpty = owner.flag("omitEmptyFields", false);
                owner.child("pattern")
                        .ifPresent(json -> new JsonTemplate(encoders, true).translate(json, omitsEmpty, into));
            }
            case "nestedfield" -> addAll(owner, add("object", name(owner, "nested"), owner, into));
            case "callerdata" -> {
                List<String> names = FRAME.stream()
                        .map(part -> owner.text(part + "FieldName")
                                .orElse("caller_" + part + (part.equals("line") ? "_number" : "_name")))
                        .toList();
                frame("caller", name(owner, ""), names, owner, into);
            }
            default -> {
                return addOfException(kind, owner, into);
            }
        }
        return true;
    }

    private boolean addOfException(String kind, Element owner, Keys into) {
        switch (kind.toLowerCase(Locale.ROOT)) {
            case "stacktrace" -> {
                boolean asLines = owner.flag("writeAsArray", false);
                stackTrace(name(owner, "stack_trace"), owner, "throwableConverter", asLines, into);
            }
            case "stackhash" -> {
                Keys member = add("stack-hash", name(owner, "stack_hash"), owner, into);
                ThrowableConverters.list(owner, "exclude", "exclusions", member, "exclude");
            }
            case "throwableclassname" -> className("exception-class", name(owner, "throwable_class"), owner, into);
            case "throwablemessage" -> add("exception-message", name(owner, "throwable_message"), owner, into);
            case "throwablerootcauseclassname" ->
                className("root-cause-class", name(owner, "throwable_root_cause_class"), owner, into);
            case "throwablerootcausemessage" ->
                add("root-cause-message", name(owner, "throwable_root_cause_message"), owner, into);
            case "rootstacktraceelement" -> {
                List<String> names = List.of(
                        owner.text("classFieldName").orElse("class_name"),
                        owner.text("methodFieldName").orElse("method_name"),
                        IGNORE,
                        IGNORE);
                frame("throw-site", name(owner, "root_stack_trace_element"), names, owner, into);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private static String name(Element provider, String usual) {
        return provider.text("fieldName").orElse(usual);
    }

    /** The keys of a new member. Those of one that is named {@code [ignore]} go nowhere. */
    static Keys add(String type, String name, Element source, Keys into) {
        Keys member = name.equals(IGNORE) ? new Keys() : into.next("members");
        if (!name.isEmpty()) {
            member.set("name", name, source);
        }
        return type.isEmpty() ? member : member.set("type", type, source);
    }

    void timestamp(String name, Element owner, String patternOption, Keys into) {
        String format = owner.text(patternOption).orElse("");
        Optional<Element> zone =
                owner.child("timeZone").filter(each -> !each.text().matches("|\\[DEFAULT]"));
        if (format.startsWith("[UNIX_TIMESTAMP_AS_")) {
            Keys member = add("", name, owner, into).set("pattern", "%epoch", owner);
            if (format.endsWith("NUMBER]")) {
                member.set("as", "long", owner);
            }
            return;
        }
        Keys member = add("timestamp", name, owner, into);
        if (!format.isEmpty()) {
            String constant = format.replaceAll("^\\[((BASIC|ISO|RFC)_\\w+)]$", "$1");
            member.set("date-format", constant, owner.child(patternOption).orElseThrow());
        }
        zone.ifPresent(each -> member.set("timezone", each.text(), each));
    }

    void version(String name, Element owner, String integerOption, Keys into) {
        Keys member = add("", name, owner, into).set("value", "1", owner).copy(owner, "version", "value");
        if (owner.flag(integerOption, false)) {
            member.set("value", owner.number("version").orElse(1), owner).set("as", "long", owner);
        }
    }

    void message(String name, Element owner, Keys into) {
        Keys member = add("message", name, owner, into);
        owner.childWithText("messageSplitRegex").ifPresent(regex -> {
            if (regex.text().matches("(?i)SYSTEM|UNIX|WINDOWS|(\\\\r\\??|\r\\??)?(\\\\n|\n)|\\\\R")) {
                member.set("as", "lines", regex);
            } else {
                regex.refuse("Plop splits a message only at line breaks");
            }
        });
    }

    void logger(String name, Element owner, Keys into) {
        int length = abbreviation(owner, "shortenedLoggerNameLength", "abbreviator");
        if (length < 0) {
            add("logger", name, owner, into);
        } else {
            add("", name, owner, into).set("pattern", "%logger{" + length + "}", owner);
        }
    }

    /** The length that names are shortened to, as a number or by an abbreviator; -1 for none. */
    static int abbreviation(Element owner, String lengthOption, String abbreviatorOption) {
        int length = owner.number(lengthOption).orElse(-1);
        owner.refuseClassOf(abbreviatorOption, "", "DefaultTargetLengthAbbreviator", "NullAbbreviator");
        return owner.child(abbreviatorOption)
                .map(each -> each.type().equals("NullAbbreviator")
                        ? -1
                        : each.number("targetLength").orElse(-1))
                .orElse(length);
    }

    void stackTrace(String name, Element owner, String converterOption, boolean asLines, Keys into) {
        Optional<Element> converter = owner.child(converterOption);
        Optional<String> word = converter.flatMap(ThrowableConverters::word);
        Keys member = add(word.isEmpty() ? "stack-trace" : "", name, owner, into);
        converter.ifPresent(
                each -> ThrowableConverters.translate(each, severalTraces || name.equals(IGNORE) ? member : layout));
        word.ifPresent(pattern -> member.set("pattern", pattern, owner).set("omit-empty", true, owner));
        if (asLines) {
            member.set("as", word.isEmpty() ? "lines" : "null-if-empty, lines", owner);
        }
    }

    private static void className(String type, String name, Element owner, Keys into) {
        add(type, name, owner, into).set("simple-name", owner.flag("useSimpleClassName", true), owner);
    }

    /** {@code names} are those of the frame's class, method, file and line. */
    static void frame(String type, String name, List<String> names, Element owner, Keys into) {
        Keys member = add(type, name, owner, into);
        for (int i = 0; i < FRAME.size(); i++) {
            if (names.get(i).equals(IGNORE)) {
                member.next("exclude").set("", FRAME.get(i), owner);
            } else {
                member.at("rename").set(FRAME.get(i), names.get(i), owner);
            }
        }
    }

    void context(String name, Element owner, Keys into) {
        Keys object = name.isEmpty() ? into : add("object", name, owner, into);
        // In the order of Logback's own map, which it copies.
        Map<String, Value> properties = new HashMap<>();
        encoders.variables().context().forEach(properties::put);
        new HashMap<>(properties)
                .forEach((key, value) -> add("", key, owner, object).set("value", value.text(), owner.holding(value)));
    }

    void contextName(String name, Element owner, Keys into) {
        add("", name, owner, into).set("value", encoders.variables().contextName(), owner);
    }

    void customFields(Element fields, Keys into) {
        new JsonTemplate(encoders, false).translate(fields, false, into);
    }

    void mdc(String name, Element owner, Keys into) {
        Keys member = entries("mdc", name, owner, "Mdc", into);
        for (Element writer : owner.children("mdcEntryWriter")) {
            String conversion = ENTRY_WRITERS.get(writer.type());
            if (conversion == null) {
                writer.refuseClass();
            } else {
                member.next("as").set("", conversion, writer);
            }
        }
        if (!member.at("as").entries().isEmpty()) {
            member.next("as").set("", "string", owner);
        }
    }

    void pairs(String name, Element owner, String infix, Keys into) {
        entries("pairs", name, owner, infix, into).set("omit-null", true, owner).set("expand-objects", true, owner);
    }

    /** The options are named alike, as {@code includeMdcKeyName} and {@code includeKeyName} are. */
    private static Keys entries(String type, String name, Element owner, String infix, Keys into) {
        Keys member = add(type, name, owner, into);
        Stream.of("include", "exclude")
                .forEach(option -> owner.children(option + infix + "KeyName").stream()
                        .filter(key -> !key.text().isEmpty())
                        .forEach(key -> member.next(option).set("", key.text(), key)));
        for (Element rename : owner.children(infix + "KeyFieldName")) {
            String[] names = rename.text().split("=", -1);
            if (names.length == 2 && !names[0].isBlank() && !names[1].isBlank()) {
                member.at("rename").named(names[0].strip()).set("", names[1].strip(), rename);
            } else {
                rename.passOver("is left out, as under Logback; write key=name");
            }
        }
        return member;
    }

    void arguments(String name, Element owner, Keys into) {
        boolean structured = owner.flag("includeStructuredArguments", true);
        boolean others = owner.flag("includeNonStructuredArguments", false);
        boolean isShared = structured && others && !name.isEmpty();
        Keys parent = isShared ? add("object", name, owner, into).set("omit-empty", true, owner) : into;
        Keys positional = add("positional-arguments", isShared ? "" : name, owner, others ? parent : new Keys())
                .set("expand-objects", true, owner)
                .copy(owner, "nonStructuredArgumentsFieldPrefix", "prefix");
        Keys named = add("arguments", isShared ? "" : name, owner, structured ? parent : new Keys());
        if (isShared) {
            Stream.of(positional, named).forEach(member -> member.set("omit-empty", false, owner));
        }
    }

    private static void uuid(Element owner, Keys into) {
        add("uuid", name(owner, "uuid"), owner, into);
        owner.ignore("ethernet");
        owner.refuseUnless("strategy", "(?is)(?!time$).*", "Plop makes only random UUIDs");
    }

    static String separator(Element separator) {
        return switch (separator.text().toUpperCase(Locale.ROOT)) {
            case "SYSTEM" -> System.lineSeparator();
            case "UNIX" -> "\n";
            case "WINDOWS" -> "\r\n";
            default -> separator.text();
        };
    }
}
