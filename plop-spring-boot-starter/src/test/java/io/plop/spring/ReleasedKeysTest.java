package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.spring.compatibility.Release;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Each type and key that a release had is still read where it was. The features' own tests hold their values. */
class ReleasedKeysTest extends KeysRig {
    private static final Map<String, String> SECTIONS = Map.of(
            "plop", "plop.%s",
            "root", "plop.root.%s",
            "masking", "plop.masking.%s",
            "debug-on-error", "plop.debug-on-error.%s",
            "requests", "plop.requests.%s",
            "debug-for", "plop.debug-for: [{%s}]",
            "renderer", "plop.renderers: [{%s}]");

    private static final Map<String, String> SECTIONS_WITH_TYPES = Map.of(
            "appender", "plop.appenders.a: {%s}",
            "layout", "plop.appenders.a: {type: console, layout: {%s}}",
            "filter", "plop.root.filters: [{%s}]");

    @Test
    void typesAndKeysAreKept() throws IOException {
        Map<String, Set<String>> today = new TreeMap<>();
        SECTIONS.forEach(
                (section, yaml) -> today.put(section, new TreeSet<>(choices(yaml.formatted(STRANGER + ": 1")))));
        SECTIONS_WITH_TYPES.forEach((section, yaml) ->
                types(yaml).forEach(type -> today.put(section + " " + type, new TreeSet<>(optionsOf(type, yaml)))));

        for (String line : Release.released("keys.txt")) {
            String[] sectionAndKeys = line.split(": ", 2);
            assertThat(today.get(sectionAndKeys[0]))
                    .as("the keys of %s", sectionAndKeys[0])
                    .containsAll(List.of(sectionAndKeys[1].split(" ")));
        }
        Release.record(
                "keys.txt",
                today.entrySet().stream()
                        .map(section -> section.getKey() + ": " + String.join(" ", section.getValue()))
                        .toList());
    }
}
