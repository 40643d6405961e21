package io.plop.internal.plugin.log4php;

/** A value from a file, with the key it was written under and its file and line. */
record Located(String text, String key, String origin) {

    Located withText(String other) {
        return new Located(other, key, origin);
    }
}
