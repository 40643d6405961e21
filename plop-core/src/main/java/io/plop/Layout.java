package io.plop;

import java.io.IOException;

/** Turns an event into the text of one record. */
@FunctionalInterface
public interface Layout {

    /** Appends the whole record, its final line break included. */
    void format(Event event, Appendable out) throws IOException;

    /** The text that comes before the first record of a file or stream. */
    default String header() {
        return "";
    }

    /** The text that comes after the last record of a file or stream. */
    default String footer() {
        return "";
    }
}
