package io.plop.internal.plugin.logback;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Translates the members of {@code LogstashEncoder} and {@code LogstashLayout}: a fixed list of providers. */
record LogstashFields(Element encoder, JsonProviders providers) {
    private static final Map<String, String> SHORTENED = Map.of(
            "logger", "logger",
            "thread", "thread",
            "levelValue", "levelVal",
            "caller", "caller",
            "callerClass", "class",
            "callerMethod", "method",
            "callerFile", "file",
            "callerLine", "line",
            "stackTrace", "stacktrace");

    void translate(Keys layout) {
        encoder.refuseClassOf("fieldNames", "", "LogstashFieldNames", "ShortenedFieldNames");
        // These name members that only a provider of the file's own writes.
        encoder.child("fieldNames")
                .ifPresent(names -> names.ignore(
                        "uuid", "rootStackTraceElement", "rootStackTraceElementClass", "rootStackTraceElementMethod"));
        providers.timestamp(name("timestamp", "@timestamp"), encoder, "timestampPattern", layout);
        providers.version(name("version", "@version"), encoder, "writeVersionAsInteger", layout);
        providers.message(name("message", "message"), encoder, layout);
        providers.logger(name("logger", "logger_name"), encoder, layout);
        JsonProviders.add("thread", name("thread", "thread_name"), encoder, layout);
        JsonProviders.add("level", name("level", "level"), encoder, layout);
        JsonProviders.add("level-value", name("levelValue", "level_value"), encoder, layout);
        boolean asArray = encoder.flag("writeStackTraceAsArray", false);
        providers.stackTrace(name("stackTrace", "stack_trace"), encoder, "throwableConverter", asArray, layout);
        providers.context(name("context", ""), encoder, unlessOff("includeContext", layout));
        providers.mdc(name("mdc", ""), encoder, unlessOff("includeMdc", layout));
        providers.pairs(name("keyValuePair", ""), encoder, "KeyValue", unlessOff("includeKeyValuePairs", layout));
        JsonProviders.add("tags", name("tags", "tags"), encoder, unlessOff("includeTags", layout));
        JsonProviders.add("marker-fields", "", encoder, layout);
        boolean isReplaced = encoder.children("provider").stream()
                .anyMatch(provider -> provider.type().equals("ArgumentsJsonProvider"));
        providers.arguments(name("arguments", ""), encoder, isReplaced ? new Keys() : layout);
        translateAdded(layout);
    }

    /** These follow in the order in which the file has them. */
    private void translateAdded(Keys layout) {
        String caller = name("caller", "");
        List<String> callerNames = List.of(
                name("callerClass", "caller_class_name"),
                name("callerMethod", "caller_method_name"),
                name("callerFile", "caller_file_name"),
                name("callerLine", "caller_line_number"));
        boolean wantsCaller = encoder.flag("includeCallerData", encoder.flag("includeCallerInfo", false));
        for (Element child : encoder.children()) {
            if (child.is("provider")) {
                providers.addByClass(child, layout);
            } else if (child.is("customFields")
                    && encoder.child("customFields").orElseThrow().equals(child)) {
                providers.customFields(child, layout);
            } else if (wantsCaller && (child.is("includeCallerData") || child.is("includeCallerInfo"))) {
                JsonProviders.frame("caller", caller, callerNames, child, layout);
                wantsCaller = false;
            }
        }
    }

    /** What is turned off is still read, so that its options are not named as unknown. */
    private Keys unlessOff(String flag, Keys layout) {
        return encoder.flag(flag, true) ? layout : new Keys();
    }

    private String name(String field, String usual) {
        Optional<Element> names = encoder.child("fieldNames");
        boolean isShortened = names.map(Element::type).orElse("").equals("ShortenedFieldNames");
        return names.flatMap(each -> each.text(field))
                .orElse(isShortened ? SHORTENED.getOrDefault(field, usual) : usual);
    }
}
