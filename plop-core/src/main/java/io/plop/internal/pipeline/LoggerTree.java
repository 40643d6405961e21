package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.Logger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules of all configured loggers. Dots, a nested class's {@code $} and a method's {@code #} make the hierarchy. */
public record LoggerTree(Map<String, LoggerConfig> rules) {
    public static final String ROOT = Logger.ROOT_LOGGER_NAME;

    /** Gives the root's one name for any of its spellings. */
    public static String canonical(@Nullable String name) {
        return name == null || name.isEmpty() || name.equalsIgnoreCase(ROOT) ? ROOT : name;
    }

    /** The name and those of its ancestors, nearest first. */
    public static List<String> lineage(String name) {
        List<String> names = new ArrayList<>(List.of(name));
        for (int i = name.length() - 1; i > 0; i--) {
            char c = name.charAt(i);
            if (c == '.' || c == '$' || c == '#') {
                names.add(name.substring(0, i));
            }
        }
        if (!names.get(names.size() - 1).equals(ROOT)) {
            names.add(ROOT);
        }
        return names;
    }

    /** The logger's own rule. */
    public LoggerConfig rule(String name) {
        LoggerConfig exact = rules.get(name);
        if (exact != null) {
            return exact;
        }
        LoggerConfig lower = rules.get(name.toLowerCase(Locale.ROOT));
        return lower != null && lower.anyCase() ? lower : LoggerConfig.NONE;
    }

    public Level effectiveLevel(String name) {
        return Objects.requireNonNull(levelRule(name).level());
    }

    /** The nearest rule that has a level. */
    public LoggerConfig levelRule(String name) {
        for (String each : lineage(name)) {
            if (rule(each).level() != null) {
                return rule(each);
            }
        }
        throw new IllegalStateException("the root logger has no level");
    }

    /** The methods of that class that have a rule. */
    List<String> methodsOf(String className) {
        List<String> methods = new ArrayList<>(0);
        for (String name : rules.keySet()) {
            if (name.length() > className.length()
                    && name.charAt(className.length()) == '#'
                    && name.startsWith(className)) {
                methods.add(name.substring(className.length() + 1));
            }
        }
        return methods;
    }

    /** The rules that an event passes through, nearest first. */
    List<LoggerConfig> climb(String name) {
        List<LoggerConfig> climbed = new ArrayList<>();
        for (String each : lineage(name)) {
            LoggerConfig rule = rule(each);
            climbed.add(rule);
            if (!rule.additive()) {
                break;
            }
        }
        return climbed;
    }

    public LoggerTree withLevel(String name, @Nullable Level level, boolean anyCase, String source) {
        Map<String, LoggerConfig> changed = new LinkedHashMap<>(rules);
        LoggerConfig rule = rule(name).withLevel(level, source);
        if (anyCase) {
            changed.replaceAll((other, its) -> other.equalsIgnoreCase(name) ? its.withLevel(level, source) : its);
        }
        changed.put(name, anyCase ? rule.inAnyCase() : rule);
        return new LoggerTree(changed);
    }
}
