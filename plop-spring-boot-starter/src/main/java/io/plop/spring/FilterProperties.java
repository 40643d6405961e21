package io.plop.spring;

import io.plop.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The keys of one filter. Each type takes only some of them.
 *
 * @param type Built-in type, class name, or "bean". Required.
 * @param bean Name of the Filter bean, for the type "bean".
 * @param level Level to match.
 * @param levels Level for each value of the MDC key, in a "level" filter.
 * @param min Lowest level of the range.
 * @param max Highest level of the range.
 * @param text Text to find in the message.
 * @param acceptOnMatch Whether a match accepts the event. True by default.
 * @param onMatch What is done with an event that matches: accept, neutral or deny.
 * @param onMismatch What is done with an event that does not match: accept, neutral or deny.
 * @param marker Name of the marker to match.
 * @param markers Names of markers, any of which matches.
 * @param key MDC key to match.
 * @param value MDC value to match. Any by default.
 * @param name Logger whose events pass, with those of its descendants.
 * @param filter Filter that a "not" filter negates.
 * @param limit Number of events that pass in each window. 1 for repeat and 100 for rate-limit by default.
 * @param window Length of a window. 10s for repeat and 1s for rate-limit by default.
 * @param by What must be equal for an event to be a repeat: text or template. text by default.
 * @param cacheSize Number of different messages that a repeat filter remembers. The one that was seen least recently is
 *     forgotten first. 1000 by default.
 * @param per What is counted together: all events, or those of each logger. With all, repeat also ignores levels,
 *     markers and exceptions. logger for repeat and all for rate-limit by default.
 */
public record FilterProperties(
        String type,
        String bean,
        Level level,
        Map<String, Level> levels,
        Level min,
        Level max,
        String text,
        Boolean acceptOnMatch,
        String onMatch,
        String onMismatch,
        String marker,
        List<String> markers,
        String key,
        String value,
        String name,
        FilterProperties filter,
        Integer limit,
        Duration window,
        String by,
        Integer cacheSize,
        String per) {}
