package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.event.Markers;

/** The kinds of event for which a member is written. */
enum MemberCondition {
    ALWAYS,
    WITH_NDC,
    WITH_THROWABLE,
    WITH_FRAMES,
    WITH_TAGS,
    WITH_CALLER;

    int bit() {
        return 1 << ordinal();
    }

    /** The bits of the kinds that the event is of, among those {@code asked}. Finding its caller costs a stack walk. */
    static int of(LogEvent event, int asked) {
        int kinds = ALWAYS.bit() | (event.ndcEntries().length > 0 ? WITH_NDC.bit() : 0);
        if (event.throwable() != null) {
            kinds |= WITH_THROWABLE.bit() | (EventMembers.thrown(event).frames().length > 0 ? WITH_FRAMES.bit() : 0);
        }
        if ((asked & WITH_TAGS.bit()) != 0 && !event.markers().isEmpty() && Markers.anyIsTag(event.markers())) {
            kinds |= WITH_TAGS.bit();
        }
        if ((asked & WITH_CALLER.bit()) != 0 && event.caller() != null) {
            kinds |= WITH_CALLER.bit();
        }
        return kinds & asked;
    }
}
