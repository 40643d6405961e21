package io.plop.internal.spi.settings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The hierarchy of loggers, which dots, a nested class's {@code $} and a method's {@code #} make. */
public final class LoggerNames {
    public static final String ROOT = Logger.ROOT_LOGGER_NAME;

    private LoggerNames() {}

    /** Gives the root's one name for any of its spellings. */
    public static String canonical(@Nullable String name) {
        return name == null || name.isEmpty() || name.equalsIgnoreCase(ROOT) ? ROOT : name;
    }

    /** The logger that {@code com.acme.*} means, since one always stands for all below it. */
    public static String withoutWildcard(String name) {
        return canonical(name.endsWith("*") ? name.replaceFirst("(^|\\.)\\*{1,2}$", "") : name);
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
}
