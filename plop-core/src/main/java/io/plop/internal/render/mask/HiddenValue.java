package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Utf8;
import java.util.List;

/**
 * A secret that was taken out of a text. It is kept for a layout's own masks to match, and is never written.
 *
 * @param lead the few characters before its mask, which tell that from the other masks in a line
 */
public record HiddenValue(String lead, String mask, String secret) {
    /** Each one costs a search of the text. */
    private static final int MOST = 64;

    private static final int LEAD_BYTES = 12;

    /** Notes a secret whose mask is about to be appended to the text. */
    static void add(List<HiddenValue> all, Buffer text, String mask, String secret) {
        if (all.size() < MOST && !secret.equals(mask)) {
            int from = Math.max(0, text.length() - LEAD_BYTES);
            while (from < text.length() && Utf8.isContinuation(text.array()[from])) {
                from++;
            }
            all.add(new HiddenValue(new String(text.array(), from, text.length() - from, UTF_8), mask, secret));
        }
    }
}
