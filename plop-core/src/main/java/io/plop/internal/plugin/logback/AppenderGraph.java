package io.plop.internal.plugin.logback;

import static io.plop.internal.plugin.logback.AppenderElements.nameOf;

import io.plop.internal.spi.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A file's appenders, and where each {@code <appender-ref>} leads. As in Logback, only those that one reaches count. */
final class AppenderGraph {
    private static final int DEEPEST = 32;

    private final Map<String, Element> declared = new LinkedHashMap<>();
    private final Limits limits;

    /** By the name that a logger refers to. */
    private final Map<String, List<Chain>> chains = new LinkedHashMap<>();

    private final Set<Element> used = new LinkedHashSet<>();

    AppenderGraph(List<Element> appenders, Limits limits) {
        this.limits = limits;
        appenders.forEach(appender -> declared.put(nameOf(appender), appender));
        declared.remove("");
    }

    static String targetOf(Element reference) {
        return reference.attribute("ref").orElse("");
    }

    Optional<Element> declared(String name) {
        return Optional.ofNullable(declared.get(name));
    }

    /** Puts to use the appenders that a logger's reference leads to or through. */
    void follow(Element reference) {
        if (!chains.containsKey(targetOf(reference)) || !declared.containsKey(targetOf(reference))) {
            List<Chain> found = new ArrayList<>();
            follow(reference, List.of(), found);
            chains.put(targetOf(reference), found);
        }
    }

    private void follow(Element reference, List<Element> wrappers, List<Chain> found) {
        limits.references.count(1, reference.origin());
        String name = targetOf(reference);
        Element appender = declared.get(name);
        if (appender == null) {
            reference.passOver("is left out, as no appender '" + name + "' is declared here"
                    + Spelling.hint(name, declared.keySet()));
        } else if (wrappers.contains(appender)) {
            reference.passOver("is left out, as it leads back to '" + name + "'");
        } else if (wrappers.size() > DEEPEST) {
            reference.fail("wrappers are nested more than " + DEEPEST + " deep");
        } else {
            if (used.add(appender)) {
                limits.countSettings(appender);
            }
            List<Element> steps =
                    Stream.concat(wrappers.stream(), Stream.of(appender)).toList();
            if (Chain.isQueue(appender) || Chain.addsSpanIds(appender)) {
                int before = found.size();
                wrappedBy(appender).forEach(inner -> follow(inner, steps, found));
                if (found.size() == before) {
                    // Nothing reads the settings of a wrapper that leads nowhere.
                    appender.ignore();
                }
            } else {
                found.add(new Chain(steps));
            }
        }
    }

    private static List<Element> wrappedBy(Element wrapper) {
        List<Element> references = wrapper.children("appender-ref");
        if (references.isEmpty()) {
            wrapper.passOver("is left out, as it is under Logback; give it an <appender-ref>");
        } else if (wrapper.type().equals("AsyncAppender")) {
            references.stream()
                    .skip(1)
                    .forEach(more -> more.passOver(
                            "is left out, as it is under Logback; give each appender a wrapper of its own"));
            return references.subList(0, 1);
        }
        return references;
    }

    /** Of a reference that was followed. */
    List<Chain> chainsOf(Element reference) {
        return chains.getOrDefault(targetOf(reference), List.of());
    }

    Set<Element> used() {
        return used;
    }

    /** The appenders in use that are no wrappers, in the order of the file, with the chains that end in each. */
    Map<Element, List<Chain>> writers() {
        Map<Element, List<Chain>> writers = new LinkedHashMap<>();
        declared.values().forEach(appender -> writers.put(appender, new ArrayList<>()));
        chains.values().stream()
                .flatMap(List::stream)
                .forEach(chain -> writers.computeIfAbsent(chain.writer(), writer -> new ArrayList<>())
                        .add(chain));
        writers.values().removeIf(List::isEmpty);
        return writers;
    }

    /** The names of the appenders that write what the appender of that name gets. */
    List<String> writersBehind(String name) {
        return chains.values().stream()
                .flatMap(List::stream)
                .filter(chain -> chain.steps().contains(declared.get(name)))
                .map(chain -> nameOf(chain.writer()))
                .distinct()
                .toList();
    }

    /**
     * These appenders with all that they wrap or that wrap them, in groups between which there is no reference. Each
     * group has the order of the file.
     */
    Collection<List<Element>> groupsOf(List<Element> appenders) {
        Map<Element, Set<Element>> neighbours = neighbours();
        Map<Element, Element> firstOfGroup = new HashMap<>();
        for (Element first : appenders) {
            for (Deque<Element> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
                Element next = open.pop();
                if (firstOfGroup.putIfAbsent(next, first) == null) {
                    open.addAll(neighbours.getOrDefault(next, Set.of()));
                }
            }
        }
        Map<Element, List<Element>> groups = new LinkedHashMap<>();
        declared.values().stream()
                .filter(firstOfGroup::containsKey)
                .forEach(appender -> groups.computeIfAbsent(firstOfGroup.get(appender), first -> new ArrayList<>())
                        .add(appender));
        return groups.values();
    }

    /** This also follows the references inside classes that Plop does not know. */
    private Map<Element, Set<Element>> neighbours() {
        Map<Element, Set<Element>> neighbours = new HashMap<>();
        Set<Element> seen = new HashSet<>(used);
        for (Deque<Element> open = new ArrayDeque<>(used); !open.isEmpty(); ) {
            Element outer = open.pop();
            referencedBy(outer).forEach(inner -> {
                neighbours.computeIfAbsent(outer, each -> new HashSet<>()).add(inner);
                neighbours.computeIfAbsent(inner, each -> new HashSet<>()).add(outer);
                if (seen.add(inner)) {
                    open.add(inner);
                }
            });
        }
        return neighbours;
    }

    private Stream<Element> referencedBy(Element element) {
        return element.is("appender-ref")
                ? declared(targetOf(element)).stream()
                : element.children().stream().flatMap(this::referencedBy);
    }
}
