package io.plop.internal.source;

import io.plop.internal.spi.config.ConfigSource;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.config.FileLimits;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code plop.*} keys in the syntax of {@link Properties}. That is given one entry at a time, so that a mistake can
 * name its line.
 */
final class PropertiesSource implements ConfigSource {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

    /** Other options refuse such a value by themselves, or are text in which it may be meant. */
    private static final Pattern PATH_KEY = Pattern.compile("(?i)plop\\.appenders\\..*\\.(file|archive|journal)");

    private static final Pattern QUOTES_OR_COMMENT = Pattern.compile("^[^=:]*+[=:]\\s*+[\"']|\\s#\\s");

    @Override
    public Match match(FileContent file) {
        return file.isXml() || List.of("yml", "yaml", "json").contains(file.extension()) ? Match.NO : Match.POSSIBLE;
    }

    @Override
    public Settings read(FileContent file, Placeholders placeholders) {
        Settings settings = new Settings();
        FileLimits limits = new FileLimits();
        String[] lines = file.text().split("\n", -1);
        int next = 0;
        while (next < lines.length) {
            String origin = file.name() + ":" + (next + 1);
            // Trailing spaces are invisible and nearly always an accident, so they are dropped too.
            StringBuilder line = new StringBuilder(stripped(lines[next++]));
            if (line.isEmpty() || "#!;".indexOf(line.charAt(0)) >= 0) {
                continue;
            }
            while (endsInEscape(line)) {
                line.setLength(line.length() - 1);
                line.append(next < lines.length ? stripped(lines[next++]) : "");
            }
            readEntry(line.toString(), origin, placeholders, settings, limits);
        }
        return settings;
    }

    /** A space behind a backslash is meant, and does not make that backslash join the next line. */
    private static String stripped(String line) {
        String stripped = line.strip();
        return endsInEscape(stripped) && !line.endsWith("\\") ? stripped + " " : stripped;
    }

    private static boolean endsInEscape(CharSequence line) {
        int start = line.length();
        while (start > 0 && line.charAt(start - 1) == '\\') {
            start--;
        }
        return (line.length() - start) % 2 == 1;
    }

    private static void readEntry(
            String line, String origin, Placeholders placeholders, Settings settings, FileLimits limits) {
        Matcher escapes = ESCAPE.matcher(line);
        while (escapes.find()) {
            // Properties would drop the backslash without a word, and C:\logs would become C:logs.
            if (escapes.group(1).length() == 1
                    && "\\tnrf =:#!\"'".indexOf(escapes.group(1).charAt(0)) < 0) {
                settings.mistake(origin + ": '" + escapes.group() + "' is not an escape; write \\\\ for a backslash");
                return;
            }
        }
        Properties entry = new Properties();
        try {
            entry.load(new StringReader(line));
        } catch (IOException | IllegalArgumentException malformed) {
            settings.mistake(origin + ": " + malformed.getMessage());
            return;
        }
        for (String key : entry.stringPropertyNames()) {
            limits.count(key.length(), 0, origin);
            List<String> path = Setting.split(key);
            if (path.size() < 2 || !path.get(0).equalsIgnoreCase("plop")) {
                settings.mistake(origin + ": the key '" + key + "' does not start with 'plop.'");
            } else {
                Setting setting =
                        new Setting(path.subList(1, path.size()), entry.getProperty(key), key, origin, 0, false);
                placeholders.addFilled(setting, settings);
                if (PATH_KEY.matcher(key).matches()
                        && QUOTES_OR_COMMENT.matcher(line).find()) {
                    settings.mistake(setting.describe()
                            + ": quotes, and a comment after the value, would become part of the path;"
                            + " remove them, or put a backslash before a quote or # that is meant");
                }
            }
        }
    }
}
