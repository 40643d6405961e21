package io.plop.internal.layout.pattern;

/** A malformed pattern, and where. */
final class PatternException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PatternException(int index, String problem) {
        super("at character " + (Math.max(0, index) + 1) + ", " + problem);
    }
}
