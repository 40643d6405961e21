package io.plop.internal.render.mask;

import java.util.BitSet;

/** Finds secrets in a text by other means than the scanner's. */
@FunctionalInterface
interface TextRule {
    /** Sets the bit of each character that is secret. */
    void mark(String text, BitSet secret);
}
