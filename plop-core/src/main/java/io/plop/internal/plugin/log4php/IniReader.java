package io.plop.internal.plugin.log4php;

import io.plop.internal.spi.config.FileLimits;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code log4php.*} keys in PHP's INI syntax. */
final class IniReader {
    private static final String PREFIX = "log4php";
    private static final Pattern ANY_KEY =
            Pattern.compile("^\\h*+log4php\\.", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
    private static final Pattern COMMENT = Pattern.compile(";|(?<=\\s)#");
    private static final Pattern CONVERSION = Pattern.compile("%[-.\\d]{0,16}+[a-zA-Z]");
    private static final List<String> KINDS =
            List.of("threshold", "rootLogger", "logger", "additivity", "appender", "renderer");

    private static final Map<String, String> LOG4J_KINDS = Map.of("rootCategory", "rootLogger", "category", "logger");

    private final PhpArray config = new PhpArray();
    private final Settings settings = new Settings();
    private final FileLimits limits = new FileLimits();

    private IniReader() {}

    /** Whether the text has log4php's keys rather than Plop's. */
    static boolean recognises(String text) {
        return ANY_KEY.matcher(text).find();
    }

    static Settings read(String text, String fileName, Placeholders placeholders) {
        IniReader reader = new IniReader();
        String[] lines = text.split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            String origin = fileName + ":" + (i + 1);
            try {
                reader.readLine(lines[i].strip(), origin, placeholders);
            } catch (IllegalArgumentException wrong) {
                reader.settings.mistake(origin + ": " + wrong.getMessage());
            }
        }
        return new ArrayTranslator(reader.settings, null).translate(reader.config);
    }

    private void readLine(String line, String origin, Placeholders placeholders) {
        if (line.isEmpty() || ";#[".indexOf(line.charAt(0)) >= 0) {
            return;
        }
        int equals = line.indexOf('=');
        if (equals < 0 && !ANY_KEY.matcher(line).lookingAt()) {
            settings.warning(origin + " is passed over: this is no 'key = value' line; start a comment with ; or #");
            return;
        }
        if (equals < 0) {
            throw new IllegalArgumentException("this is no 'key = value' line; start a comment with ; or #");
        }
        String key = line.substring(0, equals).strip();
        limits.count(key.length(), 0, origin);
        String[] parts = key.split("\\.", 3);
        if (parts[0].equalsIgnoreCase("plop")) {
            throw new IllegalArgumentException("a file holds either plop.* keys or log4php.* keys, not both");
        }
        if (!parts[0].equalsIgnoreCase(PREFIX)) {
            // The file may hold an application's other settings too.
            if (Spelling.nearest(parts[0], List.of(PREFIX)).isPresent()) {
                passOver(key, origin, "it does not start with 'log4php.'");
            }
            return;
        }
        String text = valueOf(
                line.substring(equals + 1).strip(), key.toLowerCase(Locale.ROOT).endsWith("conversionpattern"));
        Setting raw = new Setting(List.of(), text, key, origin, 0, false);
        FileValue value = new FileValue(placeholders.fill(raw.textWithPlainDefaults()), key, origin);
        store(parts.length > 1 ? parts[1] : "", parts.length > 2 ? parts[2] : "", value);
    }

    private static String valueOf(String raw, boolean isPattern) {
        if (raw.startsWith("\"") || raw.startsWith("'")) {
            return unquoted(raw);
        }
        Matcher comment = COMMENT.matcher(raw);
        if (!comment.find()) {
            return raw;
        }
        if (isPattern && CONVERSION.matcher(raw).find(comment.start())) {
            throw new IllegalArgumentException("the " + comment.group()
                    + " may start a comment or belong to the pattern; put the value in double quotes");
        }
        return raw.substring(0, comment.start()).strip();
    }

    private static String unquoted(String raw) {
        char quote = raw.charAt(0);
        StringBuilder value = new StringBuilder();
        int at = 1;
        while (at < raw.length() && raw.charAt(at) != quote) {
            boolean escapes = quote == '"'
                    && (raw.startsWith("\\\\", at) || (raw.startsWith("\\\"", at) && at + 2 < raw.length()));
            at += escapes ? 1 : 0;
            value.append(raw.charAt(at++));
        }
        if (at == raw.length()) {
            throw new IllegalArgumentException("the quote is never closed");
        }
        String rest = raw.substring(at + 1).strip();
        if (!rest.isEmpty() && !rest.startsWith(";") && !rest.startsWith("#")) {
            throw new IllegalArgumentException("text follows the closing quote; write \\\" for a quote inside a value");
        }
        return value.toString();
    }

    private void store(String kind, String name, FileValue value) {
        String known = KINDS.stream().filter(kind::equalsIgnoreCase).findFirst().orElse("");
        if (known.isEmpty()) {
            passOver(
                    value.key(),
                    value.origin(),
                    "log4php has no key '" + kind + "'" + Spelling.hint(LOG4J_KINDS.getOrDefault(kind, kind), KINDS));
            return;
        }
        boolean takesName = !known.equals("threshold") && !known.equals("rootLogger");
        if (takesName == name.isEmpty()) {
            passOver(value.key(), value.origin(), takesName ? "it needs a name after it" : "it takes no name");
            return;
        }
        switch (known) {
            case "threshold" -> config.set("threshold", value);
            case "rootLogger" -> storeLogger(config.at("rootLogger"), value);
            case "logger" ->
                storeLogger(
                        name.equals("root")
                                ? config.at("rootLogger")
                                : config.at("loggers").at(name),
                        value);
            case "additivity" -> config.at("loggers").at(name).set("additivity", value);
            case "appender" -> storeAppender(name.split("\\.", 3), value);
            default -> {
                PhpArray renderer = config.at("renderers").at(name);
                renderer.set("renderedClass", value.withText(name));
                renderer.set("renderingClass", value);
            }
        }
    }

    /** log4php ignores it too, so it gets only a warning. */
    private void passOver(String key, String origin, String reason) {
        settings.warning(key + " (" + origin + ") is passed over: " + reason);
    }

    /** The first item is always the level, and may be left empty. */
    private void storeLogger(PhpArray logger, FileValue value) {
        String[] items = value.text().split(",", -1);
        logger.set("level", value.withText(items[0].strip()));
        PhpArray appenders = logger.fresh("appenders");
        for (int i = 1; i < items.length; i++) {
            limits.count(value.key().length(), 0, value.origin());
            if (!items[i].isBlank()) {
                appenders.add(value.withText(items[i].strip()));
            }
        }
    }

    private void storeAppender(String[] path, FileValue value) {
        PhpArray appender = component(config.at("appenders"), path[0], value);
        if (path.length == 1) {
            appender.set("class", value);
        } else if (!path[1].equalsIgnoreCase("layout")) {
            appender.at("params").set(path.length == 2 ? path[1] : path[1] + "." + path[2], value);
        } else if (path.length == 2) {
            appender.at("layout").set("class", value);
        } else {
            component(appender, "layout", value).at("params").set(path[2], value);
        }
    }

    /** Until its class is given, a component has a blank one at the place where it was first mentioned. */
    private static PhpArray component(PhpArray parent, String name, FileValue mention) {
        PhpArray component = parent.at(name);
        if (!component.containsKey("class")) {
            component.set("class", new FileValue("", "the class for " + mention.key(), mention.origin()));
        }
        return component;
    }
}
