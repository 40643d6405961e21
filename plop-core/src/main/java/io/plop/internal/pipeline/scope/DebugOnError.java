package io.plop.internal.pipeline.scope;

import io.plop.Level;

/** Which events a scope holds, how many, and the level that has them written. */
public record DebugOnError(
        LevelOverride override, Level trigger, int maxEvents, long maxSize, long maxTotalSize, boolean includeCaller) {}
