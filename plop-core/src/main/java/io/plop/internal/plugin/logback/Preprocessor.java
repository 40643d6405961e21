package io.plop.internal.plugin.logback;

import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.XmlElement;
import io.plop.internal.spi.logback.BootExtensions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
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
    private final Variables variables;
    private final Sources sources;
    private final Definitions definitions;
    private final @Nullable BootExtensions boot;
    private final Map<String, String> imports = new HashMap<>();
    private final Set<Object> including = new HashSet<>();
    private final List<Element> directives = new ArrayList<>();
    private final Set<String> appenderNames = new HashSet<>();
    private final IdentityHashMap<XmlElement, Object> keys = new IdentityHashMap<>();
    private boolean skippedAnInclude;
    private boolean usesBoot;
    private int nesting;

    /** The children of one element that remain after the first pass. */
    private final class Kept {
        /** By the element's identity, or by a key of its own where each occurrence counts. */
        private final Map<Object, XmlElement> elements = new LinkedHashMap<>();

        void add(XmlElement element) {
            // A file may be included many times. Its loggers then only set their levels again, so the last time counts.
            boolean onlySets = element.is("logger") && element.children().isEmpty();
            Object key = onlySets ? keys.computeIfAbsent(element, each -> new Object()) : new Object();
            if (elements.remove(key) == null) {
                sources.limits().included.count(1, element.origin());
            }
            elements.put(key, element);
        }

        List<XmlElement> elements() {
            return List.copyOf(elements.values());
        }
    }

    Preprocessor(Variables variables, Sources sources, @Nullable BootExtensions boot) {
        this.variables = variables;
        this.sources = sources;
        this.boot = boot;
        this.definitions = new Definitions(variables, sources, boot);
    }

    /** The top element, with no directive left in it. Throws {@code ConfigurationException} if there is none. */
    Element read(ConfigFile file) {
        including.add(file.identity());
        return resolve(sources.configuration(file));
    }

    /** What was found in the directives, which are not part of the result. */
    Stream<Finding> findings() {
        return directives.stream().flatMap(Element::findings);
    }

    /** Whether the file has an element that only works in a Spring Boot application. */
    boolean usesBoot() {
        return usesBoot;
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
        Kept siblings = new Kept();
        firstPass(element.children(), siblings);
        List<XmlElement> kept = siblings.elements();
        List<Element> children = new ArrayList<>();
        for (XmlElement child : kept) {
            children.add(child.is("sift") ? sift(child, kept) : resolve(child));
        }
        nesting--;
        return filled(element, children);
    }

    /** Inside {@code <sift>}, the discriminator's variable becomes the word for that MDC key. */
    private Element sift(XmlElement sift, List<XmlElement> siblings) {
        Optional<Element> discriminator = siblings.stream()
                .filter(each -> each.is("discriminator"))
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
        Map<String, Value> attributes = new HashMap<>(4);
        element.attributes().forEach((key, written) -> {
            boolean namesLogger = key.equals("name") && element.is("logger");
            Value filled = variables.fill(namesLogger ? written : written.strip());
            String imported = imports.get(filled.text());
            attributes.put(key, imported != null && key.matches("(?i)(converter)?class") ? Value.of(imported) : filled);
        });
        usesBoot |= element.is("springProfile", "springProperty")
                || (attributes.containsKey("class")
                        && attributes.get("class").text().endsWith(".StructuredLogEncoder"));
        Value name = attributes.get("name");
        Value value = attributes.get("value");
        if (element.is("param") && name != null && value != null) {
            return new Element(name.text(), Map.of(), value.trimmed(), children, element.origin());
        }
        Value text = variables.fill(element.text().toString().strip());
        return new Element(element.name(), attributes, text.trimmed(), children, element.origin());
    }

    /** Carries out the directives among the elements, and keeps the rest. */
    private void firstPass(List<XmlElement> elements, Kept kept) {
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
                        definitions.read(remembered(resolve(element)));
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
        return Definitions.defines(element)
                && (nesting == 1 || element.attributes().containsKey("value"));
    }

    private Element directive(XmlElement element) {
        return remembered(filled(element, List.of()));
    }

    private Element remembered(Element directive) {
        sources.limits().included.count(1, directive.origin());
        directives.add(directive);
        return directive;
    }

    private void enter(boolean holds, XmlElement block, Kept kept) {
        if (holds) {
            firstPass(block.children(), kept);
        } else {
            skip(block);
        }
    }

    private void skip(XmlElement element) {
        noteAppender(element);
        skippedAnInclude |= element.is("include");
        element.children().forEach(this::skip);
    }

    private void noteAppender(XmlElement element) {
        if (element.is("appender")) {
            appenderNames.add(variables
                    .fill(element.attributes().getOrDefault("name", ""))
                    .text());
        }
    }

    private boolean acceptsProfile(Element profile) {
        if (boot == null) {
            profile.passOver("is left out, as no Spring Boot application is running");
            return false;
        }
        try {
            List<String> expressions = profile.attribute("name").stream()
                    .flatMap(name -> Stream.of(name.split(",")))
                    .map(String::strip)
                    .toList();
            return !expressions.isEmpty() && boot.acceptsProfiles(expressions);
        } catch (IllegalArgumentException malformed) {
            profile.fail(String.valueOf(malformed.getMessage()));
            return false;
        }
    }

    /** The condition is the attribute, or else the {@code <condition>} that came before. */
    private void branch(XmlElement element, @Nullable XmlElement before, Kept kept) {
        boolean hasAttribute = before == null || element.attributes().containsKey("condition");
        Element condition = hasAttribute ? directive(element) : remembered(resolve(Objects.requireNonNull(before)));
        String taken = holds(condition) ? "then" : "else";
        for (XmlElement child : element.children()) {
            if (child.is("then", "else")) {
                enter(child.is(taken), child, kept);
            } else {
                directive(child).fail("Plop reads only <then> and <else> inside <if>; put it in one of them");
            }
        }
    }

    private boolean holds(Element condition) {
        String reason = "Plop cannot translate the class " + condition.className();
        try {
            if (condition.is("if")) {
                // A variable that is not set is no fault here, as the condition may test for just that.
                Value expression = condition.attributes().getOrDefault("condition", Value.of(""));
                return Condition.holds(expression.text(), variables::find);
            }
            Optional<Boolean> known = holdsByClass(condition);
            if (known.isPresent()) {
                return known.get();
            }
        } catch (IllegalArgumentException unreadable) {
            reason = "Plop cannot read its condition, as " + unreadable.getMessage()
                    + "; it knows isDefined, isNull, propertyEquals and propertyContains";
        }
        if (sources.logback().isPresent()) {
            return definitions.holdsUnderLogback(condition);
        }
        condition.refuse(reason);
        return false;
    }

    /** Empty unless the class is one of Logback's. */
    private Optional<Boolean> holdsByClass(Element condition) {
        String value = condition.text("key").map(variables::find).orElse(null);
        return switch (condition.type()) {
            case "ExpressionPropertyCondition" ->
                Optional.of(Condition.holds(condition.text("expression").orElse(""), variables::find));
            case "PropertyEqualityCondition" ->
                Optional.of(condition.text("value").orElse("").equals(value));
            case "IsPropertyDefinedCondition" -> Optional.of(value != null);
            case "IsPropertyNullCondition" -> Optional.of(value == null);
            default -> Optional.empty();
        };
    }

    private void include(Element include, Kept kept) {
        sources.limits().includes.count(1, include.origin());
        sources.locate(include).ifPresent(file -> {
            if (including.add(file.identity())) {
                firstPass(sources.configuration(file).children(), kept);
                including.remove(file.identity());
            } else {
                include.fail(file.name() + " would include itself; remove this element");
            }
        });
    }
}
