package io.plop.internal.pipeline.assembly;

import io.plop.Level;
import io.plop.internal.config.ListedEntries;
import io.plop.internal.config.Section;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Values;
import io.plop.internal.spi.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells where a dotted logger name ends and its keys begin, so that names need no brackets. */
public final class LoggerKeys {
    private static final List<String> KEYS = List.of("level", "appenders", "additivity", "filters");

    /** What other libraries, or Plop's appenders, call a logger's keys. */
    private static final Set<String> FOREIGN_KEYS = Set.of(
            "threshold",
            "priority",
            "loglevel",
            "minlevel",
            "minimumlevel",
            "maxlevel",
            "enabled",
            "disabled",
            "propagate",
            "useparenthandlers");

    private LoggerKeys() {}

    /** The section of each logger below {@code plop.loggers}. */
    public static Map<String, Section> split(Section loggers) {
        Map<String, Section> byName = new LinkedHashMap<>();
        ListedEntries.byName(loggers, KEYS).entries(LoggerKeys::nameLength).forEach((name, section) -> {
            // Logback has no wildcard, so a name from its file stays as it is.
            boolean isOwn =
                    !section.items().stream().allMatch(item -> item.setting().isDefault());
            String meant = isOwn && name.endsWith("*") ? LoggerNames.withoutWildcard(name) : name;
            byName.merge(meant, section, Section::and);
            if (isOwn && !section.isBlank()) {
                check(meant, section);
            }
        });
        return byName;
    }

    private static void check(String name, Section section) {
        Setting first = section.items().get(0).setting();
        if (name.contains("*")) {
            String reason = "matches no logger, as a * can only stand for all below a package, as in com.acme.*";
            // In brackets, in code and in a log4php file the name is given whole, and a logger may be called anything.
            if (first.path().contains(name)) {
                section.warn(reason);
            } else {
                section.reject(reason);
            }
        } else {
            whyUnlikely(name, first).ifPresent(section::warn);
        }
    }

    /** Why no logger is likely to have that name. Brackets say that it is meant. */
    private static Optional<String> whyUnlikely(String name, Setting setting) {
        if (name.matches("(?i:com|org|net|io)\\..*") && Character.isUpperCase(name.charAt(0))) {
            return Optional.of("matches no Java package: the letter case of a logger's name counts");
        }
        if (setting.path().contains(name)
                && (name.contains(".") || setting.key().contains("[" + name))) {
            return Optional.empty();
        }
        String last = name.substring(name.lastIndexOf('.') + 1);
        String readAs = "is about a logger named '" + name + "'";
        String orBrackets = ", or put the name in brackets if that is meant";
        if (name.contains(".")
                && FOREIGN_KEYS.contains(Spelling.relaxed(last))
                && !Character.isUpperCase(last.charAt(0))) {
            return Optional.of(readAs + ", as a logger has no key '" + last + "'; choose from "
                    + String.join(", ", KEYS) + orBrackets);
        }
        return name.equals("level") || name.startsWith("level.")
                ? Optional.of(readAs + "; write plop.loggers.<name>.level or plop.root.level" + orBrackets)
                : Optional.empty();
    }

    private static int nameLength(Section.Item item) {
        List<String> segments = item.rest();
        for (int i = 1; i < segments.size(); i++) {
            boolean isList = i + 1 < segments.size() && Setting.isIndex(segments.get(i + 1));
            if (isList && Spelling.nearest(segments.get(i), KEYS).isPresent()) {
                return i;
            }
        }
        int last = segments.size() - 1;
        if (last > 0 && isKey(segments.get(last), item.setting().value())) {
            return last;
        }
        return segments.size();
    }

    /**
     * Whether the last segment is a key or a misspelt one, which the logger's section then reports. The short form
     * {@code org.apache.catalina.filters: debug} names a package, and so does {@code org.springframework.web.filter}.
     */
    private static boolean isKey(String segment, Object value) {
        if (segment.equals("appenders") || segment.equals("additive")) {
            return true;
        }
        String key = Spelling.nearest(segment, KEYS).orElse("");
        if (key.isEmpty() || (Character.isUpperCase(segment.charAt(0)) && Spelling.distance(segment, key) > 0)) {
            return false;
        }
        return switch (key) {
            case "level" -> !segment.equals("levels");
            case "additivity" -> Spelling.distance(segment, key) <= 2;
            default -> !isLevel(value);
        };
    }

    private static boolean isLevel(Object value) {
        try {
            Values.convert(value, Level.class);
            return true;
        } catch (IllegalArgumentException other) {
            return false;
        }
    }
}
