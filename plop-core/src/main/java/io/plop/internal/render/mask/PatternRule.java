package io.plop.internal.render.mask;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A user's regular expression, which hides each match, or only its group {@code secret} if it has one. An ordinary one such
 * as {@code \w+@\w+} takes time by the square of a long word, so a text that costs too much is read in windows.
 */
record PatternRule(Pattern pattern) implements TextRule {
    private static final int READS_FOR_ALL = 10_000_000;
    private static final int READS_A_WINDOW = 2_000_000;

    /** Windows are twice as long and overlap, so each match of this length lies wholly in one. */
    private static final int LONGEST_MATCH = 256;

    @Override
    public void mark(String text, BitSet secret) {
        try {
            markAll(pattern.matcher(new MeteredText(text, READS_FOR_ALL + MeteredText.linear(text))), secret);
        } catch (MeteredText.Exhausted | StackOverflowError tooLong) {
            for (int start = 0; start < text.length(); start += LONGEST_MATCH) {
                markWindow(text, start, Math.min(text.length(), start + 2 * LONGEST_MATCH), secret);
            }
        }
    }

    /** A pattern that is too costly even for this is no ordinary one, and its failure has the text withheld. */
    private void markWindow(String text, int start, int end, BitSet secret) {
        Matcher found = pattern.matcher(new MeteredText(text, READS_A_WINDOW));
        markAll(found.region(start, end).useTransparentBounds(true).useAnchoringBounds(false), secret);
        // A match that the window has cut may go on, at least to the end of its word.
        for (int at = end; at < text.length() && secret.get(at - 1) && !secret.get(at) && text.charAt(at) > ' '; at++) {
            secret.set(at);
        }
    }

    private void markAll(Matcher found, BitSet secret) {
        boolean grouped = pattern.pattern().contains("(?<secret>");
        while (found.find()) {
            int start = grouped ? found.start("secret") : found.start();
            if (start >= 0) {
                secret.set(start, grouped ? found.end("secret") : found.end());
            }
        }
    }
}
