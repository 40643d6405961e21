package io.plop.internal.filter;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** A filter that has one decision for the events that match, and one for the rest. */
record Match(Needs needs, Test test, Decision onMatch, Decision onMismatch) implements Filter {
    private static final String[] NO_MDC = {};

    /** What the test looks at, besides the level. */
    enum Needs {
        LEVEL,
        CONTEXT,
        MESSAGE
    }

    /** It takes an event's parts, so that it can be asked before there is an event. */
    interface Test {
        boolean matches(Level level, List<Marker> markers, String[] mdc, @Nullable Buffer message);
    }

    @Override
    public Decision decide(Event given) {
        LogEvent event = LogEvent.of(given);
        return decide(
                event.level(),
                event.markers(),
                needs == Needs.CONTEXT ? event.givenMdc() : NO_MDC,
                needs == Needs.MESSAGE ? event.formatted().text() : null);
    }

    Decision decide(Level level, List<Marker> markers, String[] mdc, @Nullable Buffer message) {
        return test.matches(level, markers, mdc, message) ? onMatch : onMismatch;
    }
}
