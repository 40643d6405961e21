package io.plop.internal.plugin.logback;

import io.plop.internal.plugin.logback.Finding.Kind;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An element whose variables are filled in and whose conditions are decided. It remembers which children were asked
 * for, so that the others can be named.
 */
final class Element {
    private static final List<String> KNOWN_PACKAGES = List.of(
            "ch.qos.logback.core.",
            "ch.qos.logback.classic.",
            "ch.qos.logback.contrib.",
            "net.logstash.logback.",
            "org.springframework.boot.logging.logback.");

    private final String name;
    private final Map<String, Value> attributes;
    private final Value value;
    private final List<Element> children;
    private final String origin;
    private final Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Finding> findings = new ArrayList<>();

    /** Whether children that nothing has asked for get no warning. */
    private boolean ignoresUnread;

    Element(String name, Map<String, Value> attributes, Value value, List<Element> children, String origin) {
        this.name = name;
        this.attributes = attributes;
        this.value = value;
        this.children = children;
        this.origin = origin;
    }

    String name() {
        return name;
    }

    boolean is(String other) {
        return name.equalsIgnoreCase(other);
    }

    /** The file and line. */
    String origin() {
        return origin;
    }

    /** Its text, trimmed. */
    String text() {
        return use(value);
    }

    private String use(Value used) {
        for (Value.Fault fault : used.faults()) {
            add(fault.kind(), ": " + fault.text());
        }
        return used.text();
    }

    Value value() {
        return value;
    }

    /** A bare element at the same place that has this value, from which the export takes its placeholders. */
    Element holding(Value other) {
        return new Element(name, Map.of(), other, List.of(), origin);
    }

    /** The same with its own text changed. */
    Element rewritten(UnaryOperator<String> change) {
        return holding(new Value(change.apply(text()), change.apply(value.template()), value.placeholders(), Set.of()));
    }

    Map<String, Value> attributes() {
        return attributes;
    }

    /** Empty if it is absent or blank. */
    Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key))
                .map(found -> use(found).strip())
                .filter(text -> !text.isEmpty());
    }

    /** The whole name of its class, or an empty text. */
    String className() {
        return attribute("class").orElse("");
    }

    /** Its class: the simple name of one from Logback, Boot or logstash-logback-encoder, and else the whole name. */
    String type() {
        String className = className();
        for (String known : KNOWN_PACKAGES) {
            if (className.startsWith(known)) {
                return className.substring(className.lastIndexOf('.') + 1);
            }
        }
        return className;
    }

    /** All children, without counting any as read. */
    List<Element> children() {
        return children;
    }

    List<Element> children(String childName) {
        asked.add(childName);
        return children.stream().filter(child -> child.is(childName)).toList();
    }

    /** The {@code <appender-ref>} elements inside it, at any depth, without counting any as read. */
    Stream<Element> references() {
        return is("appender-ref") ? Stream.of(this) : children.stream().flatMap(Element::references);
    }

    /** Of several, the last counts. */
    Optional<Element> child(String childName) {
        List<Element> all = children(childName);
        for (int i = 0; i < all.size() - 1; i++) {
            all.get(i).ignore();
        }
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    Optional<Element> childWithText(String childName) {
        return child(childName).filter(child -> !child.text().isEmpty());
    }

    /** A child's text; empty if the child is absent or has none. */
    Optional<String> text(String childName) {
        return childWithText(childName).map(Element::text);
    }

    boolean flag(String childName, boolean fallback) {
        String text = text(childName).orElse(Boolean.toString(fallback));
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.parseBoolean(text);
        }
        child(childName).orElseThrow().passOver("is left out; write true or false");
        return fallback;
    }

    OptionalInt number(String childName) {
        try {
            return text(childName).stream().mapToInt(Integer::parseInt).findFirst();
        } catch (NumberFormatException wrong) {
            child(childName).orElseThrow().passOver("is left out; write a whole number");
            return OptionalInt.empty();
        }
    }

    /** Passes over children that mean nothing to Plop. */
    void ignore(String... childNames) {
        for (String childName : childNames) {
            for (Element child : children(childName)) {
                child.ignore();
            }
        }
    }

    /** Passes over whatever is inside and has not been read. */
    void ignore() {
        ignoresUnread = true;
    }

    /** Warns of an element that Logback passes over too. The sentence goes on from its name, and gives the way out. */
    void passOver(String sentence) {
        add(Kind.WARNING, " " + sentence);
        ignoresUnread = true;
    }

    /** Warns of something in an element that is read all the same, and gives the output that it gives under Logback. */
    void warn(String sentence) {
        add(Kind.WARNING, ": " + sentence);
    }

    /**
     * Marks an element that Logback would run and Plop cannot. Logback then runs the appender or turbo filter around it,
     * and without Logback the start stops.
     *
     * @param reason a sentence such as "Plop runs no expression"
     */
    void refuse(String reason) {
        add(Kind.NEEDS_LOGBACK, ": " + reason);
        ignoresUnread = true;
    }

    /** Refuses the child, if there is one, unless its text matches the expression. */
    void refuseUnless(String childName, String regex, String reason) {
        child(childName).filter(child -> !child.text().matches(regex)).ifPresent(child -> child.refuse(reason));
    }

    /** Refuses the child, if there is one, for its {@code class}, unless that is of one of these {@linkplain #type types}. */
    void refuseClassOf(String childName, String... known) {
        child(childName).filter(child -> !List.of(known).contains(child.type())).ifPresent(Element::refuseClass);
    }

    /** Refuses the element for its {@code class}. */
    void refuseClass() {
        refuseClass(className());
    }

    void refuseClass(String className) {
        refuse("Plop cannot translate the class " + className);
    }

    /** Stops the start for an element that Logback's presence would not mend. The sentence gives the way out. */
    void fail(String sentence) {
        add(Kind.ERROR, ": " + sentence);
        ignoresUnread = true;
    }

    private void add(Kind kind, String afterName) {
        Finding finding = finding(kind, afterName);
        if (!findings.contains(finding)) {
            findings.add(finding);
        }
    }

    private Finding finding(Kind kind, String afterName) {
        return new Finding(kind, origin, "<" + name + ">" + afterName);
    }

    /** Whether this element, or one inside it, is refused. */
    boolean needsLogback() {
        return findings.stream().anyMatch(finding -> finding.kind() == Kind.NEEDS_LOGBACK)
                || children.stream().anyMatch(Element::needsLogback);
    }

    /** What was found in this element and those inside it, and a warning for each child that nothing has read. */
    Stream<Finding> findings() {
        return Stream.concat(findings.stream(), children.stream().flatMap(child -> {
            if (asked.contains(child.name) || child.ignoresUnread || child.needsLogback()) {
                return child.findings();
            }
            return ignoresUnread ? Stream.empty() : Stream.of(unknown(child));
        }));
    }

    private Finding unknown(Element child) {
        return child.finding(
                Kind.WARNING,
                " is left out, as Plop does not know it in <" + name + ">"
                        + Spelling.nearest(child.name, asked)
                                .map(near -> "; did you mean <" + near + ">?")
                                .orElse("; remove it"));
    }
}
