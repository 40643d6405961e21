package io.plop.internal.event;

import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.event.StructuredValues;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The fields that an event's arguments and markers carry. They are read when first asked for, as that may run getters. */
final class StructuredFields {
    private final Fields ofArguments = new Fields();
    private final Fields ofMarkers = new Fields();
    private boolean read;

    StructuredFields readFrom(LogCall call, List<Marker> markers, Renderers renderers) {
        if (!read) {
            read = true;
            for (int i = 0; i < call.count(); i++) {
                add(call.argument(i), ofArguments, renderers);
            }
            maskAsInMessage(call, renderers);
            if (!markers.isEmpty() && Markers.anyIsStructured(markers)) {
                StructuredValues.withReferences(markers).forEach(marker -> add(marker, ofMarkers, renderers));
            }
        }
        return this;
    }

    private void maskAsInMessage(LogCall call, Renderers renderers) {
        if (ofArguments.size() > 0) {
            ofArguments.replaceValues(value -> call.asInMessage(value, value, renderers));
        }
    }

    private static void add(@Nullable Object value, Fields fields, Renderers renderers) {
        if (value != null && StructuredValues.INSTALLED.isStructured(value)) {
            try {
                StructuredValues.INSTALLED.readFields(value, renderers, fields);
            } catch (Throwable failure) {
                fields.accept("...", renderers.failed(value, failure));
            }
        }
    }

    Fields ofArguments() {
        return ofArguments;
    }

    Fields ofMarkers() {
        return ofMarkers;
    }

    void set(Fields arguments, Fields markers) {
        arguments.forEach(ofArguments);
        markers.forEach(ofMarkers);
        read = true;
    }

    void copyFrom(StructuredFields other) {
        if (other.read) {
            set(other.ofArguments, other.ofMarkers);
        }
    }

    /** For those that have been read already, under an earlier configuration. */
    void maskAgain(LogCall call, Renderers renderers) {
        maskAsInMessage(call, renderers);
        ofArguments.mask(renderers);
        ofMarkers.mask(renderers);
    }

    void freeze(Renderers renderers) {
        ofArguments.replaceValues(value -> ValueCopy.frozen(value, renderers));
        ofMarkers.replaceValues(value -> ValueCopy.frozen(value, renderers));
    }

    void clear() {
        if (read) {
            read = false;
            ofArguments.clear();
            ofMarkers.clear();
        }
    }
}
