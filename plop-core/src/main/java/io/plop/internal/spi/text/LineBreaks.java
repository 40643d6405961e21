package io.plop.internal.spi.text;

import java.util.function.IntPredicate;

/** What a text layout does about line breaks and control characters in logged text. */
public enum LineBreaks {
    /** A tab follows each line break, and other control characters are escaped. */
    INDENT,
    /** The whole event stays on one line. */
    ESCAPE,
    /** Nothing is changed. */
    KEEP;

    private static final Escaper INDENTING = new Escaper("") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            if (codePoint == '\n') {
                out.append("\n\t");
            } else if (isControl(codePoint) && !(codePoint == '\r' && next == '\n')) {
                appendBackslashed(codePoint, out);
            } else {
                appendUnchanged(codePoint, out);
            }
        }
    };

    private static final Escaper ESCAPING = escaping(LineBreaks::isControl);

    // Leaves the layout's own colour codes alone.
    private static final Escaper JOINING = escaping(c -> c == '\n' || c == '\r');

    private static Escaper escaping(IntPredicate escaped) {
        return new Escaper("") {
            @Override
            protected void appendEscaped(int codePoint, int next, Buffer out) {
                if (escaped.test(codePoint)) {
                    appendBackslashed(codePoint, out);
                } else {
                    appendUnchanged(codePoint, out);
                }
            }
        };
    }

    static boolean isControl(int c) {
        return (Character.isISOControl(c) && c != '\t') || c == 0x2028 || c == 0x2029;
    }

    public void write(String value, Buffer out) {
        int start = out.length();
        guard(out.append(value), start);
    }

    /** Treats the buffer's content from {@code start} on as a logged value. */
    public void guard(Buffer out, int start) {
        if (this != KEEP) {
            (out.guardsLate() ? LateGuard.MARKING : this == INDENT ? INDENTING : ESCAPING).escape(out, start);
        }
    }

    /** Whether a quick look shows that {@link #guard} would leave all of the text as it is. */
    public boolean leavesAlone(Buffer text) {
        return text.isPrintable() || this == KEEP || INDENTING.isClean(text, 0);
    }

    /** Finishes the record that began at {@code start}: under {@link #ESCAPE}, joins its lines into one. */
    public void finish(Buffer out, int start) {
        if (this != ESCAPE) {
            return;
        }
        boolean endedLine = LineEnds.strip(out, start);
        JOINING.escape(out, start);
        if (endedLine) {
            out.newline();
        }
    }
}
