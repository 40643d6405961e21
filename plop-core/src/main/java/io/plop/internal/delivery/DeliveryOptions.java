package io.plop.internal.delivery;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a configuration says about how an appender's events get to it.
 *
 * @param journal null unless the mode is {@code JOURNALED}
 * @param includeCaller whether an event that is queued whole has its caller found first
 * @param withoutJournal the mode to go on with if the journal cannot be opened; null if the start is to fail then
 */
public record DeliveryOptions(
        Mode mode,
        @Nullable Path journal,
        QueueOptions queue,
        boolean includeCaller,
        @Nullable Mode withoutJournal) {
    public static final DeliveryOptions DIRECT =
            new DeliveryOptions(Mode.DIRECT, null, QueueOptions.DEFAULT, false, null);

    /** The values of the option {@code delivery}. */
    public enum Mode {
        DIRECT,
        QUEUED,
        JOURNALED
    }

    public boolean isQueued() {
        return mode != Mode.DIRECT;
    }
}
