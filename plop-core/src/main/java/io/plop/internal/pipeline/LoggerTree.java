package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.Logger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules of all configured loggers. Dots, a nested class's {@code $} and a method's {@code #} make the hierarchy. */
public record LoggerTree(Map<String, Rule> rules) {
    public static final String ROOT = Logger.ROOT_LOGGER_NAME;

    /** Gives the root's one name for any of its spellings. */
    public static String canonical(@Nullable String name) {
        return name == null || name.isEmpty() || name.equalsIgnoreCase(ROOT) ? ROOT : name;
    }

    /** The name of the parent, or null for the root. */
    public static @Nullable String parent(String name) {
        for (int i = name.length() - 1; i > 0; i--) {
            char c = name.charAt(i);
            if (c == '.' || c == '$' || c == '#') {
                return name.substring(0, i);
            }
        }
        return name.equals(ROOT) ? null : ROOT;
    }

    /** The logger's own rule. */
    public Rule rule(String name) {
        Rule exact = rules.get(name);
        if (exact != null) {
            return exact;
        }
        Rule lower = rules.get(name.toLowerCase(Locale.ROOT));
        return lower != null && lower.anyCase() ? lower : Rule.NONE;
    }

    public Level effectiveLevel(String name) {
        for (String each = name; each != null; each = parent(each)) {
            Level level = rule(each).level();
            if (level != null) {
                return level;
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
    List<Rule> climb(String name) {
        List<Rule> climbed = new ArrayList<>();
        for (String each = name; each != null; each = parent(each)) {
            Rule rule = rule(each);
            climbed.add(rule);
            if (!rule.additive()) {
                break;
            }
        }
        return climbed;
    }

    public LoggerTree withLevel(String name, @Nullable Level level, boolean anyCase) {
        Map<String, Rule> changed = new LinkedHashMap<>(rules);
        Rule rule = rule(name).withLevel(level);
        if (anyCase) {
            changed.replaceAll((other, its) -> other.equalsIgnoreCase(name) ? its.withLevel(level) : its);
        }
        changed.put(name, anyCase ? rule.inAnyCase() : rule);
        return new LoggerTree(changed);
    }
}
