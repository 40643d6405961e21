package io.plop.internal.render.mask;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds secrets in text by their look. */
@FunctionalInterface
interface TextRule {

    /**
     * Sets the bit of each character that is secret.
     *
     * @param argumentEnd gives the end of the log call's argument that starts at an index, or else that index
     */
    void mark(CharSequence text, IntUnaryOperator argumentEnd, BitSet secret);

    /** Marks each match, or only its group {@code secret} if the pattern has one. */
    static TextRule of(Pattern pattern) {
        boolean grouped = pattern.pattern().contains("(?<secret>");
        return (text, argumentEnd, secret) -> {
            Matcher found = pattern.matcher(text);
            while (found.find()) {
                int start = grouped ? found.start("secret") : found.start();
                if (start >= 0) {
                    secret.set(start, grouped ? found.end("secret") : found.end());
                }
            }
        };
    }
}
