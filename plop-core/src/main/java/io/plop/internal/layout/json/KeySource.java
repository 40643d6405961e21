package io.plop.internal.layout.json;

import io.plop.internal.event.Fields;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.event.StructuredValues;
import org.jspecify.annotations.Nullable;

/** The parts of an event whose keys become the names of members. */
enum KeySource {
    MDC,
    /** Named and structured arguments. */
    ARGUMENTS,
    PAIRS,
    MARKER_FIELDS,
    /** The other arguments, which have no key but their position. */
    POSITIONAL_ARGUMENTS;

    int size(LogEvent event) {
        return switch (this) {
            case MDC -> event.mdcEntries().length / 2;
            case POSITIONAL_ARGUMENTS -> event.argumentCount();
            default -> fields(event).size();
        };
    }

    /** Null for a position that has a structured argument, and empty for any other. */
    @Nullable
    String key(LogEvent event, int index) {
        return switch (this) {
            case MDC -> event.mdcEntries()[2 * index];
            case POSITIONAL_ARGUMENTS ->
                StructuredValues.INSTALLED.isStructured(event.givenArgument(index)) ? null : "";
            default -> fields(event).key(index);
        };
    }

    @Nullable
    Object value(LogEvent event, int index) {
        return switch (this) {
            case MDC -> event.mdcEntries()[2 * index + 1];
            case POSITIONAL_ARGUMENTS -> event.argument(index);
            default -> fields(event).printable(index);
        };
    }

    private Fields fields(LogEvent event) {
        return this == PAIRS ? event.pairs() : this == ARGUMENTS ? event.namedArguments() : event.markerFields();
    }
}
