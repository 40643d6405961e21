package io.plop.internal.plugin.log4php;

/** A value from a file, with the key it was written under and its file and line. */
record FileValue(String text, String key, String origin) {

    FileValue withText(String other) {
        return new FileValue(other, key, origin);
    }
}
