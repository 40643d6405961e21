package io.plop.internal.pipeline;

import io.plop.internal.spi.engine.BackendBridge;

/** What the other backend of a {@link BackendBridge} has done with an event by the time it takes its route, and so is not done again. */
public enum BridgeStage {
    /** Nothing: one of Plop's own loggers was called. */
    NEW,
    /** Its filters have let it by. */
    FILTERED,
    /** It has passed its level there, or its filters have accepted it whatever its level. */
    ACCEPTED,
    /** It has passed its level, and the other backend's appenders have it. */
    APPENDED;

    public boolean hasPassedLevel() {
        return this == ACCEPTED || this == APPENDED;
    }
}
