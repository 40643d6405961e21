package io.plop.internal.plugin.log4php;

import io.plop.internal.spi.config.FileLimits;
import io.plop.internal.spi.config.XmlElement;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads log4php's XML configuration. */
final class XmlReader {
    private static final Map<String, String> LOG4J_ELEMENTS = Map.of("priority", "level", "category", "logger");

    private final Settings settings = new Settings();
    private final FileLimits limits = new FileLimits();

    private XmlReader() {}

    static Settings read(XmlElement top, Placeholders placeholders) {
        XmlReader reader = new XmlReader();
        return new ArrayTranslator(reader.settings, placeholders).translate(reader.configuration(top));
    }

    private PhpArray configuration(XmlElement top) {
        PhpArray config = new PhpArray();
        // Older files have debug="...", which log4php ignores too.
        copy(top, "", config, "threshold", "debug");
        config.remove("debug");
        for (XmlElement child : top.children()) {
            switch (kind(child, top, "appender", "root", "logger", "renderer", "defaultRenderer")) {
                case "appender" ->
                    required(child, "name")
                            .ifPresent(name ->
                                    appender(child, config.at("appenders").fresh(name), "appender '" + name + "' "));
                case "root" -> logger(child, config.fresh("rootLogger"), "root ");
                case "logger" ->
                    required(child, "name")
                            .ifPresent(
                                    name -> logger(child, config.at("loggers").fresh(name), "logger '" + name + "' "));
                case "renderer" ->
                    copy(child, "renderer ", config.at("renderers").addNode(), "renderedClass", "renderingClass");
                case "defaultRenderer" ->
                    config.set("defaultRenderer", single(child, "renderingClass", "defaultRenderer"));
                default -> {}
            }
        }
        return config;
    }

    private void appender(XmlElement element, PhpArray appender, String label) {
        appender.set("class", new FileValue("", label + "class", element.origin()));
        copy(element, label, appender, "name", "class", "threshold");
        for (XmlElement child : element.children()) {
            switch (kind(child, element, "param", "layout", "filter")) {
                case "param" -> param(child, appender, label);
                case "layout" -> component(child, appender.fresh("layout"), label + "layout ");
                case "filter" -> component(child, appender.at("filters").addNode(), label + "filter ");
                default -> {}
            }
        }
    }

    private void component(XmlElement element, PhpArray component, String label) {
        component.set("class", new FileValue("", label + "class", element.origin()));
        copy(element, label, component, "class");
        element.children().stream()
                .filter(child -> !kind(child, element, "param").isEmpty())
                .forEach(child -> param(child, component, label));
    }

    private void param(XmlElement element, PhpArray owner, String label) {
        required(element, "name")
                .ifPresent(name -> owner.at("params").set(name, single(element, "value", label + name, "name")));
    }

    private void logger(XmlElement element, PhpArray logger, String label) {
        copy(element, label, logger, "name", "additivity");
        PhpArray appenders = logger.at("appenders");
        for (XmlElement child : element.children()) {
            switch (kind(child, element, "level", "appender_ref")) {
                case "level" -> logger.set("level", single(child, "value", label + "level"));
                case "appender_ref" -> appenders.add(single(child, "ref", label + "appender_ref"));
                default -> {}
            }
        }
    }

    /** Which of the allowed elements this is, in any spelling; empty, and reported, if none. */
    private String kind(XmlElement element, XmlElement parent, String... allowed) {
        for (String name : allowed) {
            if (Spelling.relaxed(name).equals(Spelling.relaxed(element.name()))) {
                return name;
            }
        }
        passOver(
                element,
                "<" + parent.name() + "> takes no <" + element.name() + ">"
                        + Spelling.hint(LOG4J_ELEMENTS.getOrDefault(element.name(), element.name()), List.of(allowed)));
        return "";
    }

    /** Copies the allowed attributes, except for the name, which is the node's key. Any other is reported. */
    private void copy(XmlElement element, String label, PhpArray node, String... allowed) {
        limits.count(label.length(), 0, element.origin());
        if (!element.text().toString().isBlank()) {
            passOver(element, holdsText(element));
        }
        element.attributes().forEach((attribute, value) -> {
            Optional<String> name =
                    Stream.of(allowed).filter(attribute::equalsIgnoreCase).findFirst();
            if (name.isEmpty()) {
                passOver(
                        element,
                        "<" + element.name() + "> has no attribute '" + attribute + "'"
                                + Spelling.hint(attribute, List.of(allowed)));
            } else if (!name.get().equals("name")) {
                node.set(name.get(), new FileValue(value, label + name.get(), element.origin()));
            }
        });
    }

    /** The one attribute that an element without children is there for. */
    private @Nullable FileValue single(XmlElement element, String attribute, String label, String... others) {
        String[] allowed =
                Stream.concat(Stream.of(attribute), Stream.of(others)).toArray(String[]::new);
        copy(element, label, new PhpArray(), allowed);
        element.children().forEach(child -> kind(child, element));
        return required(element, attribute)
                .map(any -> new FileValue(String.valueOf(element.attributes().get(attribute)), label, element.origin()))
                .orElse(null);
    }

    private Optional<String> required(XmlElement element, String attribute) {
        String value = element.attributes().get(attribute);
        if (value == null) {
            settings.mistake(element.origin() + ": "
                    + (element.text().toString().isBlank()
                            ? "<" + element.name() + "> needs the attribute '" + attribute + "'"
                            : holdsText(element)));
        }
        return Optional.ofNullable(value).map(String::strip);
    }

    private static String holdsText(XmlElement element) {
        return "<" + element.name() + "> holds text; values go in attributes, as in value=\"...\"";
    }

    /** log4php ignores it too, so it gets only a warning. */
    private void passOver(XmlElement element, String reason) {
        settings.warning(element.origin() + ": passed over: " + reason);
    }
}
