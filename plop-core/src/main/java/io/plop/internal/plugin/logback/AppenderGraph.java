package io.plop.internal.plugin.logback;

import static io.plop.internal.plugin.logback.AppenderElements.nameOf;

import io.plop.internal.spi.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
     * The appenders that need Logback with all that they wrap or that wrap them, in groups between which there is no
     * reference. Each group has the order of the file.
     */
    Stream<List<Element>> groupsThatNeedLogback() {
        // Each appender has a link that leads towards the last of its group.
        Map<Element, Element> links = new HashMap<>();
        Set<Element> seen = new HashSet<>(used);
        for (Deque<Element> open = new ArrayDeque<>(used); !open.isEmpty(); ) {
            Element outer = open.pop();
            // This also follows the references inside classes that Plop does not know.
            outer.references()
                    .flatMap(reference -> declared(targetOf(reference)).stream())
                    .forEach(inner -> {
                        links.put(lastOf(outer, links), lastOf(inner, links));
                        if (seen.add(inner)) {
                            open.add(inner);
                        }
                    });
        }
        Map<Element, List<Element>> groups = declared.values().stream()
                .collect(Collectors.groupingBy(each -> lastOf(each, links), LinkedHashMap::new, Collectors.toList()));
        return groups.values().stream()
                .filter(group -> group.stream().filter(used::contains).anyMatch(Element::needsLogback));
    }

    private static Element lastOf(Element appender, Map<Element, Element> links) {
        Element last = appender;
        while (!links.getOrDefault(last, last).equals(last)) {
            last = links.getOrDefault(last, last);
        }
        return last;
    }
}
