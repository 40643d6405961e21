package io.plop.spring;

import io.plop.Level;
import java.util.List;

/**
 * The keys that have a request's DEBUG events written only if it fails.
 *
 * @param enabled Whether events are held. True once any of these keys is set, by default.
 * @param level Lowest level that is held. DEBUG by default.
 * @param loggers Loggers whose events are held, with those below them. Required.
 * @param trigger Level of an event that has the held ones written. ERROR by default.
 * @param maxEvents Most events that one scope holds. 500 by default.
 * @param maxSize About the most memory that one scope holds. 1MB by default.
 * @param maxTotalSize About the most memory that all scopes hold together. 32MB by default.
 * @param includeCaller Whether held events know their caller, at the cost of a stack walk. False by default.
 */
public record DebugOnErrorProperties(
        Boolean enabled,
        Level level,
        List<String> loggers,
        Level trigger,
        Integer maxEvents,
        String maxSize,
        String maxTotalSize,
        Boolean includeCaller) {}
