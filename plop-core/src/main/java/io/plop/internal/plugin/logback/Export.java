package io.plop.internal.plugin.logback;

import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.slf4j.Logger;

/** Writes a translation as {@code plop.*} keys. What came from outside the file stays a placeholder. */
final class Export {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z][\\w-]*");

    /** What YAML reads as that text without quotes. */
    private static final Pattern PLAIN_IN_YAML =
            Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)" + PLAIN_NAME);

    /** Outside patterns and numbers, Plop takes the first dash of {@code ${NAME:-default}} for Logback's syntax. */
    private static final Pattern DASH_IN_DEFAULT = Pattern.compile("\\$\\{[\\w.-]++:-(?!\\d++})");

    private final Map<String, Export> children = new LinkedHashMap<>();
    private String value = "";

    private Export() {}

    /** As YAML, or as properties if the name says so, which the core reads without Spring. Returns what to say of it. */
    static String write(TranslatedFile translation, String fileName, String target) {
        try {
            Path path = ConfigFile.of(Path.of(target)).path();
            Files.createDirectories(Objects.requireNonNull(path)
                    .toAbsolutePath()
                    .resolveSibling(".")
                    .normalize());
            Files.writeString(path, text(translation, fileName, path.toString().endsWith(".properties")));
            return "wrote the configuration of " + fileName + " to " + path;
        } catch (IOException | InvalidPathException failure) {
            return "could not write plop.logback.export: " + failure;
        }
    }

    private static CharSequence text(TranslatedFile translation, String fileName, boolean asProperties) {
        Templates templates = new Templates(translation.variables(), translation.boot());
        Export plop = new Export();
        plop.at(List.of("root", "appenders"));
        for (Keys.Entry entry : translation.entries()) {
            List<String> path = new ArrayList<>(entry.path());
            if (entry.isBelow(List.of("loggers", Logger.ROOT_LOGGER_NAME))) {
                path.remove(0);
                path.set(0, "root");
            }
            String template = templates.of(entry);
            plop.at(path).value = path.get(path.size() - 1).endsWith("pattern")
                    ? template
                    : DASH_IN_DEFAULT.matcher(template).replaceAll("$0-");
        }
        translation
                .topLevel()
                .scanPeriod()
                .ifPresent(period -> plop.at(List.of("scan")).value = Durations.format(period));
        StringBuilder out = new StringBuilder();
        comments(translation, fileName)
                .forEach(line -> out.append("# ").append(escaped(line, "")).append('\n'));
        if (asProperties) {
            plop.properties("plop", out);
        } else {
            plop.yaml("  ", out.append("plop:"));
        }
        return out;
    }

    private static List<String> comments(TranslatedFile translation, String fileName) {
        List<String> lines = new ArrayList<>();
        lines.add("Plop's translation of " + fileName + ", for the profiles and conditions that held.");
        if (translation.topLevel().scanPeriod().isPresent()) {
            lines.add("For plop.scan to watch it, keep this file by itself and name it in plop.config.");
        }
        if (!translation.spanIds().isEmpty()) {
            lines.add("OpenTelemetry's MDC appender has no key. For its ids, add OpenTelemetry's starter or agent.");
        }
        translation.findings().forEach(finding -> lines.add(finding.toString()));
        for (Element element : translation.logbackPart().elements()) {
            lines.add(element.origin() + ": <" + element.name() + "> is run by Logback, and is left out");
        }
        return lines;
    }

    private Export at(List<String> path) {
        return path.isEmpty()
                ? this
                : children.computeIfAbsent(path.get(0), name -> new Export()).at(path.subList(1, path.size()));
    }

    private boolean isList() {
        return children.containsKey("0") && children.keySet().stream().allMatch(Setting::isIndex);
    }

    private void yaml(String indent, StringBuilder out) {
        if (children.isEmpty()) {
            boolean plain = value.matches("true|false|[1-9]\\d{0,8}(?![eE])[a-zA-Z]{0,2}")
                    || PLAIN_IN_YAML.matcher(value).matches();
            out.append(' ').append(plain ? value : quoted(value)).append('\n');
            return;
        }
        if (isList()) {
            children.keySet().stream()
                    .sorted(Comparator.comparing(Integer::valueOf))
                    .toList()
                    .forEach(index -> children.put(index, Objects.requireNonNull(children.remove(index))));
        }
        // The first key of a list's item stands on the line of its dash.
        String start = out.charAt(out.length() - 1) == '-' ? " " : "\n" + indent;
        for (Map.Entry<String, Export> child : children.entrySet()) {
            String name = child.getKey();
            String key = PLAIN_IN_YAML.matcher(name).matches() ? name : quoted("[" + name + "]");
            child.getValue().yaml(indent + "  ", out.append(start).append(isList() ? "-" : key + ":"));
            start = indent;
        }
    }

    private static String quoted(String text) {
        return '"' + escaped(text, "\"\\") + '"';
    }

    private void properties(String key, StringBuilder out) {
        if (children.isEmpty()) {
            out.append(escaped(key, "\\ =:#!"))
                    .append('=')
                    .append(escaped(value, "\\").replaceAll("^ | $", "\\\\u0020"))
                    .append('\n');
        }
        children.forEach((name, child) ->
                child.properties(key + (PLAIN_NAME.matcher(name).matches() ? "." + name : "[" + name + "]"), out));
    }

    /** Both formats escape alike. */
    private static String escaped(String text, String special) {
        StringBuilder out = new StringBuilder();
        text.chars()
                .forEach(c -> out.append(
                        c == '\n'
                                ? "\\n"
                                : Character.isISOControl(c) || c == 0x2028 || c == 0x2029
                                        ? String.format(Locale.ROOT, "\\u%04x", c)
                                        : (special.indexOf(c) < 0 ? "" : "\\") + (char) c));
        return out.toString();
    }
}
