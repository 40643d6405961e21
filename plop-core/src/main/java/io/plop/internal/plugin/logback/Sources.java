package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.config.SeenFiles;
import io.plop.internal.spi.config.XmlElement;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Opens the files of one reading. One that is there but cannot be read ends it with a {@code ConfigurationException}. */
final class Sources {
    private final ClassLoader loader;
    private final Clock clock;
    private final Instant firstRead;
    private final SeenFiles seen = new SeenFiles();
    private final Limits limits = new Limits();

    /** By the file's identity, so that one which is included many times is held once. */
    private final Map<Object, FileContent> contents = new HashMap<>();

    private final Set<Object> counted = new HashSet<>();

    /** @param firstRead when the configuration was first read, which a reload keeps */
    Sources(ClassLoader loader, Clock clock, Instant firstRead) {
        this.loader = loader;
        this.clock = clock;
        this.firstRead = firstRead;
    }

    ClassLoader loader() {
        return loader;
    }

    Clock clock() {
        return clock;
    }

    Instant firstRead() {
        return firstRead;
    }

    Limits limits() {
        return limits;
    }

    boolean haveChanged() {
        return seen.haveChanged();
    }

    /** Empty unless the application has kept Logback. */
    Optional<LogbackRuntime> logback() {
        return LogbackRuntime.find(loader).filter(LogbackRuntime::isPresent);
    }

    static boolean namesFile(Element element) {
        return Stream.of("file", "resource", "url").anyMatch(element.attributes()::containsKey);
    }

    /** The top element of a configuration, or of a file that one includes. */
    XmlElement configuration(ConfigFile file) {
        try {
            XmlElement top = read(file).xml();
            if (!top.is("configuration", "included")) {
                throw unreadable(top.origin() + ": <" + top.name() + "> stands where <configuration> should");
            }
            if (counted.add(file.identity())) {
                count(top);
            }
            return top;
        } catch (IOException failure) {
            throw unreadable(file.name() + " " + failure.getMessage());
        } catch (IllegalArgumentException malformed) {
            throw unreadable(String.valueOf(malformed.getMessage()));
        }
    }

    private void count(XmlElement element) {
        limits.parsed.count(1, element.origin());
        element.children().forEach(this::count);
    }

    private FileContent read(ConfigFile file) throws IOException {
        FileContent content = contents.get(file.identity());
        if (content == null) {
            content = seen.read(file);
            limits.bytes.count(content.bytes().length, file.name());
            contents.put(file.identity(), content);
        }
        return content;
    }

    private static ConfigurationException unreadable(String text) {
        return new ConfigurationException(new Problems(List.of(Problem.of(Problem.Kind.UNREADABLE, text))));
    }

    /** The file that the element names. It is empty if there is none to read, of which the element has then been told. */
    Optional<ConfigFile> locate(Element element) {
        boolean optional = "true".equalsIgnoreCase(element.attribute("optional").orElse(""));
        String key = Stream.of("file", "resource", "url")
                .filter(element.attributes()::containsKey)
                .findFirst()
                .orElse("");
        if (key.isEmpty()) {
            element.passOver("is left out, as it is under Logback; give it a file or a resource");
            return Optional.empty();
        }
        // An optional file's name may well hold a variable that is not set.
        String name = optional
                ? Objects.requireNonNull(element.attributes().get(key)).text()
                : element.attribute(key).orElse("");
        try {
            ConfigFile file = switch (key) {
                case "file" -> ConfigFile.ofPath(name);
                case "resource" -> resource(name);
                default ->
                    name.startsWith("classpath:") ? resource(name.split(":", 2)[1]) : ConfigFile.at(name, loader);
            };
            read(file);
            return Optional.of(file);
        } catch (FileNotFoundException missing) {
            if (!optional) {
                element.passOver("is left out, as it is under Logback: " + name + " " + missing.getMessage());
            }
        } catch (IOException failure) {
            element.fail(name + " " + failure.getMessage());
        } catch (IllegalArgumentException notLocal) {
            element.fail(String.valueOf(notLocal.getMessage()));
        }
        return Optional.empty();
    }

    private ConfigFile resource(String name) throws FileNotFoundException {
        return ConfigFile.ofResource(name, loader)
                .orElseThrow(() -> new FileNotFoundException("is not on the class path"));
    }

    /** The entries of the properties file that the element names. */
    Map<String, String> properties(Element element) {
        Map<String, String> entries = new TreeMap<>();
        locate(element).ifPresent(file -> {
            Properties properties = new Properties();
            try {
                // As ISO 8859-1, which is how Logback reads it.
                properties.load(new ByteArrayInputStream(read(file).bytes()));
            } catch (IOException | IllegalArgumentException malformed) {
                element.fail(file.name() + " cannot be read: " + malformed.getMessage());
            }
            limits.parsed.count(properties.size(), element.origin());
            properties.forEach((name, text) -> entries.put(name.toString(), text.toString()));
        });
        return entries;
    }
}
