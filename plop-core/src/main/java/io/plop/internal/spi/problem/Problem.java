package io.plop.internal.spi.problem;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reason to refuse a configuration. Code goes by the kind and the key, and only people read the text.
 *
 * @param key the segments of the key below {@code plop}, such as {@code appenders, FILE}; empty if it concerns no key
 * @param origin the file and line, where known
 * @param text the whole sentence, which names the key and the origin itself
 */
public record Problem(Kind kind, List<String> key, @Nullable String origin, String text) implements Serializable {

    public enum Kind {
        /** A file is missing, too large, malformed or in a wrong encoding. */
        UNREADABLE,
        /** A value is wrong, or a needed key is missing. */
        INVALID,
        /** A key is unknown, or has no effect where it stands. */
        UNUSED,
        /** An appender is well configured, but failed to start. */
        START_FAILED
    }

    public Problem {
        key = List.copyOf(key);
    }

    /** A problem that concerns no single key. */
    public static Problem of(Kind kind, String text) {
        return new Problem(kind, List.of(), null, text);
    }
}
