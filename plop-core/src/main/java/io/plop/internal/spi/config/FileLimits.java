package io.plop.internal.spi.config;

/** Counts the keys of one file as a source reads it, so that a small file cannot unfold into more than a small heap holds. */
public final class FileLimits {
    public static final int MOST_KEYS = 50_000;

    private static final int LONGEST_KEY = 500;
    private static final int MOST_CHARACTERS = 4 * ConfigFile.LARGEST;

    private int keys;
    private long characters;

    /** Says which limit a file exceeds. It ends the reading, where other mistakes are gathered. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Exceeded(String origin, String reason) {
            super(origin + ": " + reason + ", which no configuration needs");
        }
    }

    /** Counts a key, or an item of a list, by the lengths of its whole name and of its value. */
    public void count(int keyLength, int valueLength, String origin) {
        checkKey(keyLength, origin);
        characters += (long) keyLength + valueLength;
        if (++keys > MOST_KEYS) {
            throw new Exceeded(origin, "the file has more than " + MOST_KEYS + " keys and list items");
        }
        if (characters > MOST_CHARACTERS) {
            throw new Exceeded(origin, "the file's keys and values unfold to more than 4 MB");
        }
    }

    public static void checkKey(int length, String origin) {
        if (length > LONGEST_KEY) {
            throw new Exceeded(origin, "a key is longer than " + LONGEST_KEY + " characters");
        }
    }
}
