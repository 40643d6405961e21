package io.plop.internal.render;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Literal;
import io.plop.internal.support.secret.Scanner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@code {}} placeholders exactly as SLF4J's own formatter does, straight into bytes. A template that keeps coming
 * is cut, encoded and scanned for secrets once.
 */
public final class BraceTemplate {
    private static final int SLOTS = 4096;
    private static final int LONGEST_KEPT = 256;

    // One that was concatenated for its call is never kept, and two that share a slot seldom change places.
    private static final int SIGHTINGS_TO_KEEP = 4;
    private static final int SIGHTINGS_TO_REPLACE = 4000;
    private static final int COUNT_BITS = 12;

    /** It needs no lock, as what a template is filled by is final. */
    private static final @Nullable BraceTemplate[] KEPT = new BraceTemplate[SLOTS];

    /** For each slot, part of the hash of the last template that missed, and how often in a row. It is only a hint. */
    private static final int[] SEEN = new int[SLOTS];

    private final String text;

    /** The text before, between and after the placeholders. Null if it has an escaped one, or is not printable. */
    private final Literal @Nullable [] pieces;

    /** Threads may race for it, and come to the same result. */
    private @Nullable Verdict verdict;

    private record Verdict(Scanner scanner, boolean quiet) {}

    private BraceTemplate(String text) {
        this.text = text;
        Buffer encoded = new Buffer();
        List<Literal> found = new ArrayList<>();
        for (int from = 0; from <= text.length(); ) {
            int at = nextPlaceholder(text, from);
            int end = at < 0 ? text.length() : at;
            int start = encoded.length();
            found.add(Literal.of(encoded.append(text, from, end), start));
            from = end + 2;
        }
        this.pieces = text.contains("\\{}") || !encoded.isPrintable() ? null : found.toArray(new Literal[0]);
    }

    public static void format(
            String template, @Nullable Object[] arguments, int count, Renderers renderers, Message message) {
        BraceTemplate kept = template.length() <= LONGEST_KEPT && count > 0 ? kept(template) : null;
        Literal[] pieces = kept == null ? null : kept.pieces;
        if (kept == null || pieces == null || pieces.length - 1 > count) {
            formatAsItIsRead(template, arguments, count, renderers, message);
            return;
        }
        if (kept.isQuietFor(renderers.masker().scanner())) {
            message.setQuiet();
        }
        Buffer out = message.text();
        for (int i = 0; i < pieces.length; i++) {
            int start = out.append(pieces[i]).length();
            if (i < pieces.length - 1) {
                renderers.writeArgument(arguments[i], out);
                message.markValue(start, arguments[i]);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isQuietFor(Scanner scanner) {
        Verdict known = verdict;
        if (known == null || known.scanner() != scanner) {
            known = new Verdict(scanner, scanner.isQuiet(text));
            verdict = known;
        }
        return known.quiet();
    }

    private static @Nullable BraceTemplate kept(String template) {
        int hash = template.hashCode();
        int slot = (hash ^ hash >>> 16) & (SLOTS - 1);
        BraceTemplate kept = KEPT[slot];
        if (kept != null && kept.text.equals(template)) {
            return kept;
        }
        int mark = hash << COUNT_BITS;
        int sightings = SEEN[slot] >>> COUNT_BITS == mark >>> COUNT_BITS ? SEEN[slot] - mark + 1 : 1;
        if (sightings >= (kept == null ? SIGHTINGS_TO_KEEP : SIGHTINGS_TO_REPLACE)) {
            KEPT[slot] = new BraceTemplate(template);
            sightings = 0;
        }
        SEEN[slot] = mark + sightings;
        return null;
    }

    private static void formatAsItIsRead(
            String template, @Nullable Object[] arguments, int count, Renderers renderers, Message message) {
        Buffer out = message.text();
        int copied = 0;
        int used = 0;
        while (used < count) {
            int at = nextPlaceholder(template, copied);
            if (at < 0) {
                break;
            }
            boolean escaped = at > 0 && template.charAt(at - 1) == '\\';
            out.append(template, copied, escaped ? at - 1 : at);
            if (escaped && !(at > 1 && template.charAt(at - 2) == '\\')) {
                out.append("{}");
            } else {
                int start = out.length();
                renderers.writeArgument(arguments[used], out);
                message.markValue(start, arguments[used++]);
            }
            copied = at + 2;
        }
        out.append(template, copied, template.length());
    }

    private static int nextPlaceholder(String template, int from) {
        int at = template.indexOf('{', from);
        while (at >= 0 && at + 1 < template.length()) {
            if (template.charAt(at + 1) == '}') {
                return at;
            }
            at = template.indexOf('{', at + 1);
        }
        return -1;
    }
}
