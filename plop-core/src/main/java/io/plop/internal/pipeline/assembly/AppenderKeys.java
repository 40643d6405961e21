package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.internal.config.Components;
import io.plop.internal.config.ListedEntries;
import io.plop.internal.config.Section;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells where a dotted appender name ends and its keys begin: a name is what stands before a {@code type}. */
final class AppenderKeys {
    /** The options that may have a {@code type} below them. */
    private static final List<String> NESTING =
            List.of("layout", "filters", "properties", "columns", "headers", "labels", "ssl", "queue");

    private AppenderKeys() {}

    /** The section of each appender below {@code plop.appenders}, except those that are left blank. */
    static Map<String, Section> split(Section declared, Components components) {
        Section appenders = ListedEntries.byName(declared, List.of("type", "bean"));
        Map<List<String>, Setting> types = new HashMap<>();
        for (Section.Item item : appenders.items()) {
            int last = item.rest().size() - 1;
            if (last == 0 || (last > 0 && item.rest().get(last).equalsIgnoreCase("type"))) {
                types.put(item.rest().subList(0, Math.max(1, last)), item.setting());
            }
        }
        Map<String, Section> sections = appenders.entries(item -> nameLength(item.rest(), types, components));
        sections.values().removeIf(Section::isBlank);
        return sections;
    }

    private static int nameLength(List<String> segments, Map<List<String>, Setting> types, Components components) {
        Setting outer = types.get(segments.subList(0, 1));
        int length = 1;
        for (int end = 2; end < segments.size() && !isNesting(segments.get(end - 1)); end++) {
            Setting type = types.get(segments.subList(0, end));
            // Below an application's class, x.type may be an option of its own, and so may X_TYPE in a variable.
            if (type != null
                    && (outer == null || !(outer.text().contains(".") || type.fromEnvironment()))
                    && components.isType(Appender.class, type.text().strip())) {
                outer = type;
                length = end;
            }
        }
        return length;
    }

    private static boolean isNesting(String segment) {
        return Setting.isIndex(segment) || NESTING.contains(Spelling.relaxed(segment));
    }
}
