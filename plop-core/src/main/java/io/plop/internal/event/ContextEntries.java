package io.plop.internal.event;

import org.jspecify.annotations.Nullable;

/** All that an event has by key, in one row: the MDC, then the named arguments, the pairs and the markers' fields. */
public final class ContextEntries {
    private ContextEntries() {}

    public static int size(LogEvent event) {
        return event.mdcEntries().length / 2
                + event.namedArguments().size()
                + event.pairs().size()
                + event.markerFields().size();
    }

    public static String key(LogEvent event, int index) {
        String[] mdc = event.mdcEntries();
        int field = index - mdc.length / 2;
        if (field < 0) {
            return mdc[2 * index];
        }
        int pair = field - event.namedArguments().size();
        int marker = pair - event.pairs().size();
        return pair < 0
                ? event.namedArguments().key(field)
                : marker < 0 ? event.pairs().key(pair) : event.markerFields().key(marker);
    }

    public static @Nullable Object value(LogEvent event, int index) {
        String[] mdc = event.mdcEntries();
        int field = index - mdc.length / 2;
        if (field < 0) {
            return mdc[2 * index + 1];
        }
        int pair = field - event.namedArguments().size();
        int marker = pair - event.pairs().size();
        return pair < 0
                ? event.namedArguments().value(field)
                : marker < 0 ? event.pairs().value(pair) : event.markerFields().value(marker);
    }
}
