package io.plop.internal.pipeline.assembly;

import io.plop.Level;
import io.plop.internal.config.Section;
import io.plop.internal.config.Values;
import io.plop.internal.support.text.Spelling;
import java.util.List;
import java.util.Map;

/** Tells where a dotted logger name ends and its keys begin, so that names need no brackets. */
public final class LoggerKeys {
    private static final List<String> KEYS = List.of("level", "appenders", "additivity", "filters");

    private LoggerKeys() {}

    /** The section of each logger below {@code plop.loggers}. */
    public static Map<String, Section> split(Section loggers) {
        return loggers.entries(LoggerKeys::nameLength);
    }

    private static int nameLength(Section.Item item) {
        List<String> segments = item.rest();
        for (int i = 1; i < segments.size(); i++) {
            boolean isList = i + 1 < segments.size() && Section.isIndex(segments.get(i + 1));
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
     * Whether the last segment is a key or a slip for one, which the logger's section then reports. The short form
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
