package io.plop.internal.pipeline.assembly;

import io.plop.internal.config.Section;
import io.plop.internal.layout.pattern.DateWord;
import io.plop.internal.layout.time.DateFormatLint;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.text.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of a mistyped date format in each {@code %d} of the appenders' options, be it in a layout, a file's name, a column or a subject. */
final class PatternDates {
    private static final Pattern DATE =
            Pattern.compile("%[-.\\d]{0,16}+d(?:ate)?\\{([^{}]*+)}(?:\\{([A-Za-z][\\w/+:-]*+)})?");

    private PatternDates() {}

    static void warn(Section plop) {
        // A framework's defaults may have one format for all of its patterns.
        for (Section.Item item : plop.items()) {
            if (item.rest().equals(List.of("date-format"))) {
                DateFormatLint.find(format(item.setting().text()), Dialect.JAVA)
                        .ifPresent(slip -> plop.warn(item.setting(), slip));
            }
        }
        List<Setting> options = plop.child("appenders").items().stream()
                .map(Section.Item::setting)
                .filter(setting -> setting.value() instanceof String)
                .toList();
        Set<List<String>> inPhp = new HashSet<>();
        for (Setting setting : options) {
            if (lastKey(setting).equals("dialect") && setting.text().strip().equalsIgnoreCase("log4php")) {
                inPhp.add(setting.path().subList(0, setting.path().size() - 1));
            }
        }
        for (Setting setting : options) {
            if (setting.text().indexOf('%') >= 0) {
                warn(setting, dialectOf(setting, inPhp), plop);
            }
        }
    }

    private static void warn(Setting setting, Dialect dialect, Section plop) {
        for (Matcher date = DATE.matcher(setting.text()); date.find(); ) {
            DateFormatLint.find(dialect == Dialect.LOG4PHP ? date.group(1) : format(date.group(1)), dialect)
                    .ifPresent(slip -> plop.warn(setting, slip));
            if (date.group(2) != null) {
                plop.warn(
                        setting,
                        "{" + date.group(2) + "} is only text, and no time zone as in Log4j; "
                                + (dialect == Dialect.LOG4PHP
                                        ? "set the layout's timezone"
                                        : "write %d{" + date.group(1) + ", " + date.group(2) + "}"));
            }
        }
    }

    private static String format(String options) {
        try {
            return DateWord.parse(options).format();
        } catch (IllegalArgumentException reportedByTheLayout) {
            return "";
        }
    }

    /** The nearest {@code dialect} key decides. A layout does not inherit its appender's, and a file's name is always Java's. */
    private static Dialect dialectOf(Setting setting, Set<List<String>> inPhp) {
        List<String> path = setting.path();
        for (int end = path.size() - 1; end > 1 && !lastKey(setting).matches("file|archive"); end--) {
            if (inPhp.contains(path.subList(0, end))) {
                return Dialect.LOG4PHP;
            }
            if (path.get(end - 1).equalsIgnoreCase("layout")) {
                break;
            }
        }
        return Dialect.JAVA;
    }

    private static String lastKey(Setting setting) {
        return Spelling.relaxed(setting.path().get(setting.path().size() - 1));
    }
}
