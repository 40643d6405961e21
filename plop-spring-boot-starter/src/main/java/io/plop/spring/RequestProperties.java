package io.plop.spring;

import java.time.Duration;
import java.util.List;

/**
 * The keys for the event in which a request or job ends, and for sampling.
 *
 * @param log Which requests and jobs end in an event: none, failed or all. failed with debug-on-error, slow or sample, and
 *     else none, by default.
 * @param slow Duration beyond which a request or job is kept as a failed one is, and ends at WARN.
 * @param sample Share of the good requests and jobs whose events below WARN are written, from 0 to 1. The others' events are
 *     held in memory until the outcome is known, and are lost if the process is killed. 1 by default.
 * @param exemptLoggers Loggers that are never sampled, with those below them.
 * @param maxHeldEvents Most events that sampling holds for one request or job. One with more is written. 500 by default.
 * @param maxHeldSize About the most memory that sampling holds. A request that finds no room is written. 32MB by default.
 * @param exclude Patterns of the paths whose good requests end in no event. Actuator's paths by default.
 * @param idHeader Header that carries the request's id, in and out. X-Request-Id by default.
 */
public record RequestProperties(
        String log,
        Duration slow,
        Double sample,
        List<String> exemptLoggers,
        Integer maxHeldEvents,
        String maxHeldSize,
        List<String> exclude,
        String idHeader) {}
