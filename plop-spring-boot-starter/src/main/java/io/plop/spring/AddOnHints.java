package io.plop.spring;

import io.plop.internal.spi.logback.LogbackReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/** A native image's hints for what an application brings along from Logback: its file, formatters and structured arguments. */
final class AddOnHints {

    private static final Pattern NAMED = Pattern.compile(
            "(?i)\\b(?:(resource)|(?:converter)?class)\\s*=\\s*[\"']\\s*/?([^\"'{\\s]+)\\s*[\"']|<format>\\s*([\\w.$]+)\\s*<");

    private static final Pattern STORE = Pattern.compile("(?i)<location>\\s*(?:classpath:)?/?([^<:\\s]+)\\s*<");

    private final RuntimeHints hints;
    private final ClassLoader loader;
    private final Set<String> resources = new HashSet<>();

    AddOnHints(RuntimeHints hints, ClassLoader loader) {
        this.hints = hints;
        this.loader = loader;
    }

    void register(Environment environment) {
        for (String name : LogbackReader.USUAL_NAMES) {
            resource(name);
            resource(name.replace(".xml", "-spring.xml"));
        }
        String named = environment.getProperty("logging.config", "").strip();
        if (named.startsWith("classpath:")) {
            resource(named.replaceFirst("^classpath:/?", ""));
        }
        for (String key : List.of("format.console", "format.file", "json.customizer", "json.stacktrace.printer")) {
            Binder.get(environment)
                    .bind("logging.structured." + key, Bindable.listOf(String.class))
                    .ifBound(names -> names.forEach(this::type));
        }
        structuredArguments();
    }

    /** The file and all that it names, under any profile. */
    private void resource(String name) {
        ClassPathResource file = new ClassPathResource(name, loader);
        if (!file.isReadable() || !resources.add(name)) {
            return;
        }
        hints.resources().registerResource(file);
        try {
            String text = file.getContentAsString(StandardCharsets.UTF_8);
            STORE.matcher(text).results().forEach(store -> hints.resources().registerPattern(store.group(1)));
            NAMED.matcher(text).results().forEach(found -> {
                if (found.group(1) != null) {
                    resource(found.group(2));
                } else {
                    type(found.group(found.group(2) != null ? 2 : 3));
                }
            });
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void structuredArguments() {
        String logstash = "net.logstash.logback.";
        if (!ClassUtils.isPresent(logstash + "marker.LogstashMarker", loader)) {
            return;
        }
        Map.of(
                        "ObjectAppendingMarker",
                        "fieldValue",
                        "RawJsonAppendingMarker",
                        "rawJson",
                        "MapEntriesAppendingMarker",
                        "map")
                .forEach((marker, field) -> hints.reflection()
                        .registerTypeIfPresent(loader, logstash + "marker." + marker, type -> type.withField(field)));
        type(logstash + "marker.LogstashMarker");
        type(logstash + "argument.StructuredArgument");
        for (String jackson : List.of("tools.jackson.", "com.fasterxml.jackson.")) {
            Stream.of("core.JsonGenerator", "databind.json.JsonMapper", "databind.json.JsonMapper$Builder")
                    .forEach(name -> type(jackson + name));
            hints.reflection()
                    .registerTypeIfPresent(
                            loader,
                            jackson + "databind.SerializationFeature",
                            type -> type.withField("FAIL_ON_EMPTY_BEANS"));
        }
    }

    /** Lets Plop make the class of that name and call it, if there is one. */
    void type(String name) {
        hints.reflection()
                .registerTypeIfPresent(
                        loader,
                        name.strip(),
                        MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
                        MemberCategory.INVOKE_PUBLIC_METHODS);
    }
}
