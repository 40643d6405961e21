package io.plop.spring;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.plop.ConfigurationException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds out which types and options Plop accepts, from what it offers in place of an unknown one. */
abstract class KeysRig extends BootRig {
    static final String STRANGER = "zzzzzzzz";

    List<String> choices(String yaml) {
        ConfigurationException refusal = catchThrowableOfType(ConfigurationException.class, () -> start(yaml));
        return refusal.mistakes().stream()
                .filter(mistake -> mistake.contains(STRANGER))
                .flatMap(mistake -> Stream.of(
                        mistake.substring(mistake.indexOf("choose from ") + 12).split(", ")))
                .toList();
    }

    /** The YAML has {@code %s} where a component's keys go. */
    List<String> types(String yaml) {
        return choices(yaml.formatted("type: " + STRANGER));
    }

    Set<String> optionsOfAllTypes(String yaml) {
        Set<String> options = new TreeSet<>();
        types(yaml).forEach(type -> options.addAll(choices(yaml.formatted("type: " + type + ", " + STRANGER + ": 1"))));
        return options;
    }
}
