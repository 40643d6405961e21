package io.plop.internal.plugin.logback;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells apart appenders of one name, such as the {@code FILE} of Boot's {@code base.xml} and the file's own. Logback runs
 * both. The last one in use keeps the name, and the others become {@code FILE-1} and so on.
 */
final class DuplicateAppenders {

    private final Map<String, List<Element>> declared = new LinkedHashMap<>();

    /** The appender that each reference means. */
    private final Map<Element, Element> meant = new HashMap<>();

    private final Set<Element> used = new HashSet<>();

    private DuplicateAppenders() {}

    /** Renames them, and the references to them. */
    static void rename(Element top) {
        DuplicateAppenders all = new DuplicateAppenders();
        for (Element appender : top.children("appender")) {
            all.declared
                    .computeIfAbsent(AppenderElements.nameOf(appender), name -> new ArrayList<>())
                    .add(appender);
        }
        all.declared.remove("");
        if (all.declared.values().stream().anyMatch(namesakes -> namesakes.size() > 1)) {
            all.bind(top);
            top.children().stream().filter(each -> !each.is("appender")).forEach(all::markUsed);
            all.declared.forEach(all::number);
            all.meant.forEach((reference, appender) ->
                    reference.attributes().put("ref", Value.of(AppenderElements.nameOf(appender))));
        }
    }

    /** A reference means the latest appender of its name before it. Logback puts off an element that names a later
     * appender, so all of that element's references mean the last of their names. */
    private void bind(Element top) {
        Map<String, Element> latest = new HashMap<>();
        for (Element element : top.children()) {
            List<Element> references = element.references().toList();
            boolean waits = references.stream()
                    .map(AppenderGraph::targetOf)
                    .anyMatch(name -> declared.containsKey(name) && !latest.containsKey(name));
            for (Element reference : references) {
                List<Element> named = declared.get(AppenderGraph.targetOf(reference));
                if (named != null) {
                    Element last = named.get(named.size() - 1);
                    meant.put(reference, waits ? last : latest.getOrDefault(AppenderGraph.targetOf(reference), last));
                }
            }
            if (element.is("appender")) {
                latest.put(AppenderElements.nameOf(element), element);
            }
        }
    }

    private void markUsed(Element element) {
        for (Element reference : element.references().toList()) {
            Element appender = meant.get(reference);
            if (appender != null && used.add(appender)) {
                markUsed(appender);
            }
        }
    }

    private void number(String name, List<Element> appenders) {
        Element keeper = appenders.stream()
                .filter(used::contains)
                .reduce((earlier, later) -> later)
                .orElse(appenders.get(0));
        int count = 0;
        for (Element appender : appenders) {
            if (!appender.equals(keeper)) {
                do {
                    count++;
                } while (declared.containsKey(name + "-" + count));
                appender.attributes().put("name", Value.of(name + "-" + count));
            }
        }
    }
}
