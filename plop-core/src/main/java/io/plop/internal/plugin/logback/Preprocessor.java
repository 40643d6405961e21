package io.plop.internal.plugin.logback;

import io.plop.internal.config.Modules;
import io.plop.internal.config.XmlElement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies variables, includes and conditions. As in Logback there are two passes: definitions take effect in the order
 * of the file, and appenders and loggers then see the variables as they are at its end.
 */
final class Preprocessor {
    static final int MOST_INCLUDES = 100;

    private final Variables variables;
    private final Sources sources;
    private final Definitions definitions;
    private final @Nullable BootExtensions boot;
    private final Map<String, String> imports = new HashMap<>();
    private final Set<Object> including = new HashSet<>();
    private final List<Element> directives = new ArrayList<>();
    private final Set<String> appenderNames = new HashSet<>();
    private boolean skippedAnInclude;
    private int includes;
    private int nesting;

    Preprocessor(Variables variables, Sources sources, @Nullable BootExtensions boot) {
        this.variables = variables;
        this.sources = sources;
        this.boot = boot;
        this.definitions = new Definitions(variables, sources, boot);
    }

    /** The top element, with no directive left in it. Throws {@code IllegalArgumentException} if the file is of no use. */
    Element read(LogbackFile file) {
        XmlElement top;
        try {
            top = parse(file, sources.read(file));
        } catch (IOException unreadable) {
            throw new IllegalArgumentException(file.name() + " " + unreadable.getMessage(), unreadable);
        }
        including.add(file.identity());
        return resolve(top);
    }

    private static XmlElement parse(LogbackFile file, String text) {
        Modules.require("java.xml", file.name());
        XmlElement top = XmlElement.parse(text, file.name(), true);
        if (!top.name().equalsIgnoreCase("configuration") && !top.name().equalsIgnoreCase("included")) {
            throw new IllegalArgumentException(
                    top.origin() + ": <" + top.name() + "> stands where <configuration> should");
        }
        return top;
    }

    /** The problems of the directives, which are not part of the result. */
    Stream<String> problems() {
        return directives.stream().flatMap(Element::problems);
    }

    Stream<String> refusals() {
        return directives.stream().flatMap(Element::refusals);
    }

    /** The names of all appenders, those of other profiles too. */
    Set<String> appenderNames() {
        return appenderNames;
    }

    /** Whether other profiles may have appenders whose names are not known. */
    boolean skippedAnInclude() {
        return skippedAnInclude;
    }

    private Element resolve(XmlElement element) {
        nesting++;
        List<XmlElement> kept = new ArrayList<>();
        firstPass(element.children(), kept);
        List<Element> children = new ArrayList<>();
        for (XmlElement child : kept) {
            children.add(child.name().equalsIgnoreCase("sift") ? sift(child, kept) : resolve(child));
        }
        nesting--;
        return filled(element, children);
    }

    /** Inside {@code <sift>}, the discriminator's variable becomes the word for that MDC key. */
    private Element sift(XmlElement sift, List<XmlElement> siblings) {
        Optional<Element> discriminator = siblings.stream()
                .filter(each -> each.name().equalsIgnoreCase("discriminator"))
                .findFirst()
                .map(this::resolve);
        String key = discriminator.flatMap(each -> each.text("key")).orElse("contextName");
        if (discriminator.filter(FileAppenderElements::isForeignDiscriminator).isPresent()
                && sources.logback().isPresent()) {
            // Only its class knows which variable it sets.
            return variables.leaving(key, () -> resolve(sift));
        }
        String fallback =
                discriminator.flatMap(each -> each.text("defaultValue")).orElse("");
        boolean byContext = discriminator
                .filter(each -> each.type().equals("ContextBasedDiscriminator"))
                .isPresent();
        return variables.with(
                key, Value.of(byContext ? variables.contextName() : siftedWord(key, fallback)), () -> resolve(sift));
    }

    static String siftedWord(String key, String fallback) {
        return "%X{" + key + ":-" + fallback + "}";
    }

    private Element filled(XmlElement element, List<Element> children) {
        Map<String, Value> attributes = new HashMap<>();
        element.attributes().forEach((name, text) -> {
            boolean namesLogger = name.equals("name") && element.name().equalsIgnoreCase("logger");
            Value value = variables.fill(namesLogger ? text : text.strip());
            boolean imported = name.matches("(?i)(converter)?class") && imports.containsKey(value.text());
            attributes.put(name, imported ? Value.of(Objects.requireNonNull(imports.get(value.text()))) : value);
        });
        if (element.name().equalsIgnoreCase("param")
                && attributes.containsKey("name")
                && attributes.containsKey("value")) {
            return new Element(
                    attributes.get("name").text(),
                    Map.of(),
                    attributes.get("value").trimmed(),
                    children,
                    element.origin());
        }
        return new Element(
                element.name(),
                attributes,
                variables.fill(element.text().toString().strip()).trimmed(),
                children,
                element.origin());
    }

    /** Carries out the directives among the elements, and keeps the rest. */
    private void firstPass(List<XmlElement> elements, List<XmlElement> kept) {
        XmlElement condition = null;
        for (XmlElement element : elements) {
            switch (element.name().toLowerCase(Locale.ROOT)) {
                case "condition" -> condition = element;
                case "if" -> {
                    branch(element, condition, kept);
                    condition = null;
                }
                case "springprofile" -> enter(acceptsProfile(directive(element)), element, kept);
                case "include" -> {
                    // A component may have an option of this name.
                    if (nesting == 1 || !element.attributes().isEmpty()) {
                        include(directive(element), kept);
                    } else {
                        kept.add(element);
                    }
                }
                case "contextlistener" -> {
                    definitions.readListener(resolve(element));
                    kept.add(element);
                }
                case "import" -> {
                    String name = directive(element).className();
                    imports.put(name.substring(name.lastIndexOf('.') + 1), name);
                }
                default -> {
                    if (isDefinition(element)) {
                        Element definition = resolve(element);
                        directives.add(definition);
                        definitions.read(definition);
                    } else {
                        noteAppender(element);
                        kept.add(element);
                    }
                }
            }
        }
    }

    /** Encoders have children called {@code timestamp} and {@code contextName} too. */
    private boolean isDefinition(XmlElement element) {
        return Definitions.defines(element.name())
                && (nesting == 1 || element.attributes().containsKey("value"));
    }

    private Element directive(XmlElement element) {
        Element directive = filled(element, List.of());
        directives.add(directive);
        return directive;
    }

    private void enter(boolean holds, XmlElement block, List<XmlElement> kept) {
        if (holds) {
            firstPass(block.children(), kept);
        } else {
            skip(block);
        }
    }

    private void skip(XmlElement element) {
        noteAppender(element);
        skippedAnInclude |= element.name().equalsIgnoreCase("include");
        element.children().forEach(this::skip);
    }

    private void noteAppender(XmlElement element) {
        if (element.name().equalsIgnoreCase("appender")) {
            appenderNames.add(variables
                    .fill(element.attributes().getOrDefault("name", ""))
                    .text());
        }
    }

    private boolean acceptsProfile(Element profile) {
        if (boot == null) {
            profile.report("is left out, as no Spring Boot application is running");
            return false;
        }
        try {
            List<String> expressions = profile.attribute("name").stream()
                    .flatMap(name -> Stream.of(name.split(",")))
                    .map(String::strip)
                    .toList();
            return !expressions.isEmpty() && boot.acceptsProfiles(expressions);
        } catch (IllegalArgumentException malformed) {
            profile.report("is left out: " + malformed.getMessage());
            return false;
        }
    }

    /** The condition is the attribute, or else the {@code <condition>} that came before. */
    private void branch(XmlElement element, @Nullable XmlElement before, List<XmlElement> kept) {
        Element branch = directive(element);
        String taken = "";
        try {
            boolean holds = (before == null || element.attributes().containsKey("condition"))
                    ? Condition.holds(
                            Objects.requireNonNullElse(branch.attributes().get("condition"), Value.of(""))
                                    .text(),
                            variables::find)
                    : holds(resolve(before));
            taken = holds ? "then" : "else";
        } catch (IllegalArgumentException unreadable) {
            branch.report(
                    "is left out with both its branches, as its condition cannot be read: " + unreadable.getMessage()
                            + "; test properties with isDefined, isNull, propertyEquals and propertyContains");
        }
        for (XmlElement child : element.children()) {
            if (child.name().matches("(?i)then|else")) {
                enter(child.name().equalsIgnoreCase(taken), child, kept);
            } else {
                directive(child).report("is left out; put it in <then> or <else>");
            }
        }
    }

    private boolean holds(Element condition) {
        String value = condition.text("key").map(variables::find).orElse(null);
        return switch (condition.type()) {
            case "ExpressionPropertyCondition" ->
                Condition.holds(condition.text("expression").orElse(""), variables::find);
            case "PropertyEqualityCondition" ->
                value != null && value.equals(condition.text("value").orElse(""));
            case "IsPropertyDefinedCondition" -> value != null;
            case "IsPropertyNullCondition" -> value == null;
            default -> definitions.holdsUnderLogback(condition);
        };
    }

    private void include(Element include, List<XmlElement> kept) {
        if (++includes > MOST_INCLUDES) {
            include.report("is left out, as there are more than " + MOST_INCLUDES + " includes");
            return;
        }
        sources.read(include, (file, text) -> {
            XmlElement included = parse(file, text);
            if (including.add(file.identity())) {
                firstPass(included.children(), kept);
                including.remove(file.identity());
            } else {
                include.report("is left out, as " + file.name() + " would include itself");
            }
        });
    }
}
