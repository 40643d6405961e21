package io.plop.internal.support.secret;

/**
 * Looks for one kind of secret where its cue stands. So that a scan takes linear time, a rule reads only a bounded part
 * of the text, besides what it then has the scanner skip.
 */
@FunctionalInterface
interface Rule {
    /** Hides what it finds. Returns where the scan goes on, or else any place up to the cue. */
    int apply(ScannedText text, int cue);
}
