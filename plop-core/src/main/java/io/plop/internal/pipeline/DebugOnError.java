package io.plop.internal.pipeline;

import io.plop.Level;

/** Which events a scope holds, how many, and the level that has them written. */
public record DebugOnError(LevelOverride lowering, Level trigger, int maxEvents, long maxSize, boolean includeCaller) {}
