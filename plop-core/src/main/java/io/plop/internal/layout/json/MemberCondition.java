package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;

/** The kinds of event for which a member is written. */
enum MemberCondition {
    ALWAYS,
    WITH_NDC,
    WITH_THROWABLE,
    WITH_MARKERS,
    WITH_CALLER;

    int bit() {
        return 1 << ordinal();
    }

    /** The bits of the kinds that the event is of. Its caller is looked for only if {@code asked} has that bit. */
    static int of(LogEvent event, int asked) {
        int kinds = ALWAYS.bit()
                | (event.ndcEntries().length > 0 ? WITH_NDC.bit() : 0)
                | (event.throwable() != null ? WITH_THROWABLE.bit() : 0)
                | (event.markers().isEmpty() ? 0 : WITH_MARKERS.bit());
        return asked & ((asked & WITH_CALLER.bit()) != 0 && event.caller() != null ? kinds | WITH_CALLER.bit() : kinds);
    }
}
