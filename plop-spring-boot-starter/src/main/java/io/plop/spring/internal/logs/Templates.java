package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Truncation;

/** Tells which statement has logged an event, also if that has joined its message by hand. */
final class Templates {
    static final int LONGEST = 200;

    /** A word of this many hexadecimal letters is an id, although it has no digit. */
    private static final int SHORTEST_HEX = 8;

    private Templates() {}

    /** All closing events have one template, so their first argument stands for it. */
    static String of(DetailedEvent event) {
        return TappedEvents.isClosing(event) ? String.valueOf(event.argument(0)) : TappedEvents.template(event);
    }

    /** The same before masking, which costs less and must never be shown. */
    static String unmasked(DetailedEvent event) {
        return TappedEvents.isClosing(event) && event.givenArgument(0) instanceof String summary
                ? summary
                : event.givenTemplate();
    }

    static String shortened(String template) {
        return Truncation.to(LONGEST, template);
    }

    /** The start of the text, with {@code #} for each number, id or address. */
    static String withoutIds(String text) {
        StringBuilder shape = new StringBuilder(Math.min(text.length(), LONGEST));
        int copied = 0;
        int at = 0;
        while (at < text.length() && shape.length() + at - copied <= LONGEST) {
            int end = at;
            boolean id = false;
            boolean hex = true;
            for (; end < text.length() && isInWord(text.charAt(end)); end++) {
                char c = text.charAt(end);
                id |= (c >= '0' && c <= '9') || c == '@';
                hex &= (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
            }
            if (id || (hex && end - at >= SHORTEST_HEX)) {
                shape.append(text, copied, at).append('#');
                copied = end;
            }
            at = end + 1;
        }
        return shortened(
                copied == 0
                        ? text
                        : shape.append(text, copied, Math.min(at, text.length()))
                                .toString());
    }

    private static boolean isInWord(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '@' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '.';
    }
}
