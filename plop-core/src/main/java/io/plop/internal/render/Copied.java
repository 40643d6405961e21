package io.plop.internal.render;

/** The copy of a map or a list. The outermost one keeps the text of its original, which may have a format of its own. */
public sealed interface Copied extends Masked permits CopiedList, CopiedMap {
    long weight();
}
