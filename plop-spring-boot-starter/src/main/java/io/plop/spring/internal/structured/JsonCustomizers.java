package io.plop.spring.internal.structured;

import io.plop.Layout;
import io.plop.internal.spi.text.JsonReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.boot.util.Instantiator;
import org.springframework.core.env.Environment;
import org.springframework.core.io.UrlResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.StringUtils;

/** An application's customizers of Boot's JSON formats, by {@code logging.structured.json.customizer} and {@code spring.factories}. */
public final class JsonCustomizers {
    private static final String KEY = "logging.structured.json.customizer";
    private static final Class<?> KIND = StructuredLoggingJsonMembersCustomizer.class;

    private JsonCustomizers() {}

    private static List<StructuredLoggingJsonMembersCustomizer<Object>> all(
            Environment environment, ClassLoader loader) {
        Map<String, String> described = new LinkedHashMap<>();
        Binder.get(environment)
                .bind(KEY, Bindable.listOf(String.class))
                .ifBound(names -> names.forEach(name -> described.put(name, KEY + " = '" + name + "'")));
        listed(loader).forEach(name -> described.putIfAbsent(name, name + " in spring.factories"));
        List<StructuredLoggingJsonMembersCustomizer<Object>> usable = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        described.forEach((name, description) -> {
            try {
                usable.add(BootEvents.make(name, KIND, loader, (type, eventType) -> make(type, environment)));
            } catch (IllegalArgumentException unusable) {
                problems.add(description + " has no effect under Plop: " + unusable.getMessage());
            }
        });
        if (!problems.isEmpty()) {
            // A customizer may be what hides a secret.
            throw new IllegalArgumentException(String.join("; ", problems));
        }
        return usable;
    }

    @SuppressWarnings("unchecked") // It has been checked to take the events that it will get.
    private static StructuredLoggingJsonMembersCustomizer<Object> make(Class<?> type, Environment environment) {
        Instantiator<Object> instantiator =
                new Instantiator<>(KIND, parameters -> parameters.add(Environment.class, environment));
        return (StructuredLoggingJsonMembersCustomizer<Object>)
                Objects.requireNonNull(instantiator.instantiateType(type));
    }

    /** Read from the files, because Spring's loader gives instances and no names. */
    private static List<String> listed(ClassLoader loader) {
        try {
            List<String> names = new ArrayList<>();
            for (URL file : Collections.list(loader.getResources(SpringFactoriesLoader.FACTORIES_RESOURCE_LOCATION))) {
                String listed = PropertiesLoaderUtils.loadProperties(new UrlResource(file))
                        .getProperty(KIND.getName());
                Collections.addAll(names, StringUtils.tokenizeToStringArray(listed, ","));
            }
            return names;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** A customizer works on Boot's writer, so the layout's record is read back and goes through that. Throws {@code IllegalArgumentException} if one cannot be used. */
    public static Layout applyTo(Layout json, Environment environment, ClassLoader loader) {
        List<StructuredLoggingJsonMembersCustomizer<Object>> usable = all(environment, loader);
        if (usable.isEmpty()) {
            return json;
        }
        JsonWriter<Object> writer = JsonWriter.of(members -> {
                    members.add().usingPairs((event, pairs) -> read(json, event).forEach(pairs));
                    usable.forEach(customizer -> customizer.customize(members));
                })
                .withNewLineAtEnd();
        return (event, out) -> writer.write(BootEvents.of(event), out);
    }

    private static Map<?, ?> read(Layout json, Object event) {
        StringBuilder record = new StringBuilder();
        try {
            json.format(BootEvents.source(event), record);
        } catch (IOException notOfAStringBuilder) {
            throw new UncheckedIOException(notOfAStringBuilder);
        }
        return (Map<?, ?>) Objects.requireNonNull(JsonReader.read(record.toString()));
    }
}
