package io.plop.spring;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import tools.jackson.databind.JsonNode;

/**
 * Writes docs/properties.md from the IDE metadata. Boot's metadata ends at a map or a list, where an IDE goes on with the
 * components and comments of the item's record, and so does this. A description's last sentence gives the default, as "10s by
 * default." or "Required."
 */
final class PropertiesPage {
    private static final String INTRODUCTION = """
            # Properties

            <!-- Generated from the starter's *Properties records. CONTRIBUTING.md says how. -->

            This page lists every key, with the description that your IDE shows. [Configuration](configuration.md#values) says
            how sizes, durations and lists are written. A key without a default is unset, and some types of appender, layout
            or filter require it.
            """;
    private static final Pattern DEFAULT = Pattern.compile("(.*\\.) (?:(.+?),? by default|Required)\\.");
    private static final Pattern ITEM = Pattern.compile("(?:List<|Map<String, ?)(\\w+Properties)>");

    /** A record whose keys, or a part of them, get a table of their own. The path is the hints' name for where they stand. */
    private record Section(Class<?> type, String title, String path, String text, UnaryOperator<Stream<Key>> part) {
        Section(Class<?> type, String title, String path, String text) {
            this(type, title, path, text, UnaryOperator.identity());
        }
    }

    private record Key(String name, String type, String description, String defaultValue) {}

    private static final List<Section> SECTIONS = List.of(
            new Section(
                    LoggerProperties.class, "Logger", "plop.loggers.*.", "These stand under `plop.loggers.<name>`."),
            new Section(
                    AppenderProperties.class,
                    "Appender",
                    "plop.appenders.*.",
                    "These stand under `plop.appenders.<name>`. [Appenders](appenders.md) and [delivery](delivery.md) say which"
                            + " type takes which.",
                    keys -> keys.takeWhile(PropertiesPage::precedesRemoteKeys)),
            new Section(
                    AppenderProperties.class,
                    "Remote appender",
                    "plop.appenders.*.",
                    "A [remote appender](remote.md) takes some of these too.",
                    keys -> keys.dropWhile(PropertiesPage::precedesRemoteKeys)),
            new Section(
                    LayoutProperties.class,
                    "Layout",
                    "plop.appenders.*.layout.",
                    "These stand under an appender's `layout`. [Layouts](layouts.md) says which type takes which."),
            new Section(
                    MemberProperties.class,
                    "Member",
                    "plop.appenders.*.layout.members[*].",
                    "These describe an item of a [`json` layout's](layouts.md#your-own-json) `members`."),
            new Section(
                    MaskProperties.class,
                    "Mask",
                    "plop.appenders.*.layout.masks[*].",
                    "These describe an item of a `json` layout's [`masks`](layouts.md#masks-of-one-layout)."),
            new Section(
                    FilterProperties.class,
                    "Filter",
                    "plop.appenders.*.filters[*].",
                    "These describe an item of `filters`. [Filters](filters.md) says which type takes which."),
            new Section(
                    DebugForProperties.class,
                    "Debug rule",
                    "plop.debug-for[*].",
                    "These describe an item of [`plop.debug-for`](debugging.md#debug-for-one-user)."),
            new Section(
                    RendererProperties.class,
                    "Renderer",
                    "plop.renderers[*].",
                    "These describe an item of [`plop.renderers`](api.md#renderers)."));

    private final JsonNode metadata;
    private final Map<String, JsonNode> hints = new LinkedHashMap<>();

    PropertiesPage(JsonNode metadata) {
        this.metadata = metadata;
        metadata.get("hints").forEach(hint -> hints.put(hint.get("name").asString(), hint));
    }

    String text() throws IOException {
        List<Key> general = metadata.get("properties")
                .valueStream()
                .map(property -> new Key(
                        property.get("name").asString(),
                        property.get("type").asString(),
                        property.get("description").asString(),
                        property.path("defaultValue").asString("")))
                .toList();
        StringBuilder page =
                new StringBuilder(INTRODUCTION).append("\n## General\n\n").append(table("", general));
        for (Section section : SECTIONS) {
            List<Key> keys =
                    section.part().apply(keysOf(section.type(), "").stream()).toList();
            page.append("\n## %s\n\n%s\n\n".formatted(section.title(), section.text()))
                    .append(table(section.path(), keys));
        }
        return page.toString();
    }

    private static boolean precedesRemoteKeys(Key key) {
        return !key.name().startsWith("ssl.");
    }

    private static List<Key> keysOf(Class<?> type, String prefix) throws IOException {
        String source = Files.readString(Path.of("src/main/java", type.getName().replace('.', '/') + ".java"));
        List<Key> keys = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            String name = prefix + DataObjectPropertyName.toDashedForm(component.getName());
            Class<?> held = component.getType();
            if (held.getPackage() == type.getPackage()
                    && SECTIONS.stream().noneMatch(section -> section.type() == held)) {
                keys.addAll(keysOf(held, name + "."));
            } else {
                keys.add(new Key(name, component.getGenericType().getTypeName(), description(source, component), ""));
            }
        }
        return keys;
    }

    /** The text of the component's {@code @param} tag. */
    private static String description(String source, RecordComponent component) {
        Matcher found = Pattern.compile("(?s)@param " + component.getName() + " (.*?)\\R \\*(?: @param |/)")
                .matcher(source);
        if (!found.find()) {
            throw new IllegalStateException(component + " needs a @param tag, which is its description");
        }
        return found.group(1).replaceAll("\\R \\* +", " ");
    }

    private String table(String path, List<Key> keys) {
        return keys.stream()
                .sorted(Comparator.comparing((Key key) -> !key.name().equals("type"))
                        .thenComparing(key -> !key.name().startsWith("plop."))
                        .thenComparing(Key::name))
                .map(key -> row(key, hints.getOrDefault(path + key.name(), metadata.path("none"))))
                .collect(Collectors.joining("", "| Key | Type | Default | Meaning |\n|---|---|---|---|\n", ""));
    }

    private static String row(Key key, JsonNode hint) {
        String meaning = key.description();
        String value = key.defaultValue();
        Matcher said = DEFAULT.matcher(meaning);
        if (said.matches()) {
            meaning = said.group(1);
            value = said.group(2) == null ? "Required" : said.group(2);
        }
        List<String> words = hint.path("values").findValuesAsString("value");
        if (key.name().equals("type")) {
            meaning += words.stream().collect(Collectors.joining("`, `", " The types are `", "`."));
        }
        String type = hint.toString().contains("DataSize") ? "Size" : typeName(key.type());
        return "| `%s` | %s | %s | %s |\n".formatted(key.name(), type, literal(value), meaning);
    }

    /** One word is a value to type, and several are an explanation. */
    private static String literal(String value) {
        if (value.isEmpty() || (value.contains(" ") && !value.matches("\"[^\"]*\"")) || value.matches("Any|Required")) {
            return value;
        }
        return "`" + (value.matches("True|False|[A-Z]+") ? value.toLowerCase(Locale.ROOT) : value.replace("\"", ""))
                + "`";
    }

    private static String typeName(String javaType) {
        String type = javaType.replaceAll("\\b(?:[a-z]+\\.)+", "");
        Matcher items = ITEM.matcher(type);
        if (items.matches()) {
            return (type.startsWith("List") ? "List of " : "Map of ") + link(items.group(1));
        }
        return type.endsWith("Properties")
                ? link(type)
                : type.replaceFirst("List<(\\w+)>", "List of $1").replaceFirst("Map<String, ?(\\w+)>", "Map of $1");
    }

    private static String link(String className) {
        String title = SECTIONS.stream()
                .filter(section -> section.type().getSimpleName().equals(className))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(className + " needs an entry in SECTIONS"))
                .title();
        return "[%s](#%s)".formatted(title, title.toLowerCase(Locale.ROOT).replace(' ', '-'));
    }
}
