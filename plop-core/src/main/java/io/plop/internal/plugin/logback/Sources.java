package io.plop.internal.plugin.logback;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.time.Clock;
import java.time.Instant;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files of one reading, and remembers what they held, for {@code scan}.
 *
 * @param firstRead when the configuration was first read, which a reload keeps
 * @param seen null for a file that could not be read
 */
record Sources(ClassLoader loader, Clock clock, Instant firstRead, Map<LogbackFile, @Nullable String> seen) {
    /** Files are told apart by identity, as the JVM takes some 40 ms to link its first record's {@code hashCode}. */
    Sources(ClassLoader loader, Clock clock, Instant firstRead) {
        this(loader, clock, firstRead, new IdentityHashMap<>());
    }

    Optional<LogbackRuntime> logback() {
        return LogbackRuntime.find(loader);
    }

    static boolean namesOne(Element element) {
        return Stream.of("file", "resource", "url").anyMatch(element.attributes()::containsKey);
    }

    String read(LogbackFile file) throws IOException {
        seen.put(file, null);
        String text = file.text();
        seen.put(file, text);
        return text;
    }

    /** Whether a file on disk holds something else by now. Its time would not tell, where a link was moved to an older one. */
    boolean haveChanged() {
        boolean changed = false;
        for (Map.Entry<LogbackFile, @Nullable String> each : seen.entrySet()) {
            if (each.getKey().path() != null) {
                String text;
                try {
                    text = each.getKey().text();
                } catch (IOException gone) {
                    text = null;
                }
                changed |= !Objects.equals(each.setValue(text), text);
            }
        }
        return changed;
    }

    /** Reads what the element's {@code file} or {@code resource} names. A failure is the element's problem. */
    void read(Element element, BiConsumer<LogbackFile, String> reader) {
        boolean optional = "true".equalsIgnoreCase(element.attribute("optional").orElse(""));
        String key = element.attributes().containsKey("file") ? "file" : "resource";
        if (!element.attributes().containsKey(key)) {
            element.report("is left out, as Plop fetches no URL; give it a file or a resource");
            return;
        }
        // An optional file's name may well hold a variable that is not set.
        String name = optional
                ? Objects.requireNonNull(element.attributes().get(key)).text()
                : element.attribute(key).orElse("");
        try {
            LogbackFile file = key.equals("file")
                    ? LogbackFile.ofPath(name)
                    : LogbackFile.ofResource(name, loader)
                            .orElseThrow(() -> new FileNotFoundException("is not on the class path"));
            reader.accept(file, read(file));
        } catch (IOException | InvalidPathException failure) {
            if (!optional || !(failure instanceof FileNotFoundException)) {
                element.report("is left out: " + name + " " + failure.getMessage());
            }
        } catch (IllegalArgumentException malformed) {
            element.report("is left out: " + malformed.getMessage());
        }
    }

    /** The entries of the properties file that the element names. */
    Map<String, String> properties(Element element) {
        Map<String, String> entries = new TreeMap<>();
        read(element, (file, text) -> {
            Properties properties = new Properties();
            try {
                properties.load(new StringReader(text));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            properties.stringPropertyNames().forEach(name -> entries.put(name, properties.getProperty(name)));
        });
        return entries;
    }
}
