package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import java.util.List;

/** Counts what one reading holds in all, so that a file with its includes fits into a small heap. */
final class Limits {
    private static final int MOST_ELEMENTS = 60_000;

    final Limit includes = new Limit(100, "includes");
    final Limit bytes = new Limit(2_000_000, "bytes in the file and in those that it names");
    final Limit parsed = new Limit(MOST_ELEMENTS, "elements and properties in the file and in those that it names");
    final Limit included = new Limit(MOST_ELEMENTS, "elements once the includes are applied");
    final Limit loggers = new Limit(20_000, "loggers");
    final Limit references = new Limit(MOST_ELEMENTS, "ways from a logger through wrappers to an appender");
    private final Limit text = new Limit(500_000, "characters in the settings of the appenders");
    private final Limit words = new Limit(20_000, "conversion words in the patterns of the appenders");

    /** Counts an appender's settings before they are compiled, which makes them many times as large. */
    void countSettings(Element element) {
        String setting = element.value().text();
        text.count(setting.length(), element.origin());
        words.count((int) setting.chars().filter(c -> c == '%').count(), element.origin());
        element.children().forEach(this::countSettings);
    }

    static final class Limit {
        private final int most;
        private final String what;
        private long counted;

        private Limit(int most, String what) {
            this.most = most;
            this.what = what;
        }

        /** Throws {@code ConfigurationException} if that makes too many. */
        void count(int more, String origin) {
            counted += more;
            if (counted > most) {
                throw new ConfigurationException(
                        List.of(origin + ": there are more than " + most + " " + what + "; shorten the configuration"));
            }
        }
    }
}
