package io.plop.internal.appender.file;

/** The appenders that write files. They differ only in the options that they read. */
enum FileType {
    PLAIN,
    /** As {@link #PLAIN}, with {@code %s} in the name for a date in the format of {@code date-pattern}. */
    DAILY,
    ROLLING
}
