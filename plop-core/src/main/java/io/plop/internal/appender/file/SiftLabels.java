package io.plop.internal.appender.file;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The label that a sifted record carries through a queue or journal: its MDC value, and whether it ends a session. */
final class SiftLabels {
    private static final String FINALIZE_SESSION = "FINALIZE_SESSION";

    /** Follows the value of an event with that marker. No safe value has a control character. */
    private static final String END = "\4";

    /** Stands for a value that a label cannot hold. */
    private static final String UNSAFE = "?";

    private SiftLabels() {}

    @SuppressWarnings("deprecation") // Logback also looks inside a marker for those that it refers to.
    static String of(@Nullable String value, List<Marker> markers) {
        String label = value == null ? "" : MdcToken.isTooLong(value) || value.endsWith(END) ? UNSAFE : value;
        for (int i = 0; i < markers.size(); i++) {
            if (markers.get(i).contains(FINALIZE_SESSION)) {
                return label + END;
            }
        }
        return label;
    }

    static boolean endsSession(String label) {
        return label.endsWith(END);
    }

    /** Empty for an event without the key. */
    static String valueOf(String label) {
        return endsSession(label) ? label.substring(0, label.length() - END.length()) : label;
    }
}
