package io.plop.internal.plugin.logback;

/**
 * Something that has to be said of a Logback file.
 *
 * @param origin the file and line
 */
record Finding(Kind kind, String origin, String text) {

    enum Kind {
        /** Logback passes it over too, or it changes no output. */
        WARNING,
        /** Logback would run it, and Plop cannot. Without Logback, it stops the start. */
        NEEDS_LOGBACK,
        /** It stops the start. */
        ERROR
    }

    @Override
    public String toString() {
        return origin + ": " + text;
    }
}
