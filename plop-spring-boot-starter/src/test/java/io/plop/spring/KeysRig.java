package io.plop.spring;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.plop.ConfigurationException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Finds out which types and options Plop accepts, from what it offers in place of an unknown one. */
abstract class KeysRig extends BootRig {
    static final String STRANGER = "zzzzzzzz";

    private static final List<Class<?>> NESTED = List.of(
            MetricsProperties.class,
            HealthProperties.class,
            QueueProperties.class,
            LogbackProperties.class,
            Log4j2Properties.class,
            LogsProperties.class,
            StackTraceProperties.class,
            TlsProperties.class);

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

    List<String> optionsOf(String type, String yaml) {
        // Some options of a file exist only where its name has an MDC key.
        String file = type.equals("rolling-file") ? ", file: 'target/%X{key:-none}.log'" : "";
        return choices(yaml.formatted("type: " + type + file + ", " + STRANGER + ": 1"));
    }

    Set<String> optionsOfAllTypes(String yaml) {
        Set<String> options = new TreeSet<>();
        types(yaml).forEach(type -> options.addAll(optionsOf(type, yaml)));
        return options;
    }

    static JsonNode metadata() throws IOException {
        URL classes = PlopProperties.class.getProtectionDomain().getCodeSource().getLocation();
        return JsonMapper.shared()
                .readTree(
                        Files.readString(Path.of(URI.create(classes + "META-INF/spring-configuration-metadata.json"))));
    }

    static Stream<String> keysOf(Class<?> properties) {
        return typesOfKeys(properties).keySet().stream();
    }

    /** Each key that the class gives an IDE, with its Java type. */
    static Map<String, Class<?>> typesOfKeys(Class<?> properties) {
        Map<String, Class<?>> keys = new TreeMap<>();
        for (RecordComponent component : properties.getRecordComponents()) {
            String key = DataObjectPropertyName.toDashedForm(component.getName());
            if (NESTED.contains(component.getType())) {
                typesOfKeys(component.getType()).forEach((inner, type) -> keys.put(key + "." + inner, type));
            } else {
                keys.put(key, component.getType());
            }
        }
        return keys;
    }
}
