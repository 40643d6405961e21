package io.plop.spring.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.config.FileLimits;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads one YAML file with Boot's loader, so that it means what it would in {@code application.yml}. */
final class YamlReader {
    /** A key, its value and the map around them make three. */
    private static final int MOST_NODES = 3 * FileLimits.MOST_KEYS;

    private static final String LOADERS_LOGGER = "org.springframework.boot.env.OriginTrackedYamlLoader";

    private final String fileName;
    private final Placeholders placeholders;
    private final Settings settings = new Settings();
    private final FileLimits limits = new FileLimits();

    /** The line and column of each {@code []}, which Boot gives as an empty text, like a key without a value. */
    private final Set<List<Integer>> emptyLists = new HashSet<>();

    YamlReader(String fileName, Placeholders placeholders) {
        this.fileName = fileName;
        this.placeholders = placeholders;
    }

    Settings read(String text) {
        try {
            survey(text);
            List<PropertySource<?>> documents =
                    new YamlPropertySourceLoader().load(fileName, new ByteArrayResource(text.getBytes(UTF_8)));
            for (int i = 0; i < documents.size(); i++) {
                // A later document overrides an earlier one.
                add((EnumerablePropertySource<?>) documents.get(i), documents.size() - 1 - i);
            }
            // At DEBUG it logs each document with its passwords, and at Plop's first use these settings judge that
            // event.
            return settings.addBelow(new Settings().set("loggers[" + LOADERS_LOGGER + "]", "info"));
        } catch (MarkedYAMLException malformed) {
            // Not its whole message, which quotes the line, and so perhaps a password.
            String context = malformed.getContextMark() == null
                    ? ""
                    : ", " + malformed.getContext() + " at line "
                            + (malformed.getContextMark().getLine() + 1);
            throw new IllegalArgumentException(origin(malformed.getProblemMark().getLine()) + ": is not valid YAML: "
                    + malformed.getProblem() + context);
        } catch (YAMLException | IOException | ClassCastException | IllegalArgumentException malformed) {
            throw new IllegalArgumentException(fileName + ": is not valid YAML: " + malformed.getMessage(), malformed);
        }
    }

    /** Boot's loader has no limits, and a few aliases can stand for millions of keys. */
    private void survey(String text) {
        long nodes = StreamSupport.stream(
                        new Yaml().parse(new StringReader(text)).spliterator(), false)
                .filter(event -> !event.is(Event.ID.MappingEnd) && !event.is(Event.ID.SequenceEnd))
                .limit(MOST_NODES + 1)
                .count();
        if (nodes > MOST_NODES) {
            throw new FileLimits.Exceeded(fileName, "has more than " + MOST_NODES + " keys, values, maps and lists");
        }
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MOST_NODES);
        new Yaml(options).composeAll(new StringReader(text)).forEach(document -> survey(document, 0));
    }

    private void survey(Node node, int keyLength) {
        String origin = origin(node.getStartMark().getLine());
        FileLimits.checkKey(keyLength, origin);
        if (node instanceof MappingNode map && !map.getValue().isEmpty()) {
            for (NodeTuple entry : map.getValue()) {
                if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                    throw new YAMLException("the key at line "
                            + (entry.getKeyNode().getStartMark().getLine() + 1)
                            + " is a list or a map; put a key with brackets in quotes");
                }
                survey(entry.getValueNode(), keyLength + key.getValue().length() + 1);
            }
        } else if (node instanceof SequenceNode list && !list.getValue().isEmpty()) {
            list.getValue().forEach(item -> survey(item, keyLength + "[0]".length()));
        } else {
            limits.count(
                    keyLength,
                    node instanceof ScalarNode value ? value.getValue().length() : 0,
                    origin);
            if (node instanceof SequenceNode) {
                emptyLists.add(List.of(
                        node.getStartMark().getLine(), node.getStartMark().getColumn()));
            }
        }
    }

    private void add(EnumerablePropertySource<?> document, int rank) {
        for (String key : document.getPropertyNames()) {
            TextResourceOrigin.Location at = OriginLookup.getOrigin(document, key) instanceof TextResourceOrigin text
                    ? text.getLocation()
                    : null;
            String origin = at == null ? fileName : origin(at.getLine());
            boolean isEmptyList = at != null && emptyLists.contains(List.of(at.getLine(), at.getColumn()));
            Object value = isEmptyList ? List.of() : Objects.requireNonNullElse(document.getProperty(key), "");
            List<String> path = Setting.split(key);
            boolean isPlops = !path.isEmpty() && path.get(0).equalsIgnoreCase("plop");
            // YAML has [] for no appenders, so a blank list is unset.
            boolean unset = value.equals("")
                    && isPlops
                    && (path.size() == 1 || path.get(path.size() - 1).equalsIgnoreCase("appenders"));
            if (isPlops && path.size() > 1 && !unset) {
                placeholders.addFilled(
                        new Setting(path.subList(1, path.size()), value, key, origin, rank, false), settings);
            } else if (!unset) {
                settings.mistake(origin + ": the key '" + key + "' does not start with 'plop.'"
                        + (key.startsWith("logging.level.") ? "; in this file, levels go under plop.loggers" : ""));
            }
        }
    }

    private String origin(int lineFromZero) {
        return fileName + ":" + (lineFromZero + 1);
    }
}
