package io.plop.internal.appender.remote;

import io.plop.Layout;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Escaper;
import io.plop.internal.support.text.LineBreaks;

/** How a receiver tells where a record ends. */
enum Framing {
    NEWLINE,
    NUL,
    /** Four bytes, big-endian, before the record. */
    LENGTH,
    /** The length in digits and a space before the record, as in RFC 6587. */
    OCTET_COUNTING,
    /** The layout's text as it is. */
    NONE;

    private static final Escaper NULS = new Escaper("") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            if (codePoint == 0) {
                appendBackslashed(codePoint, out);
            } else {
                appendUnchanged(codePoint, out);
            }
        }
    };

    /** The layout without its last line break, and with whatever would end the record early escaped. */
    Layout fit(Layout layout) {
        return this == NONE
                ? layout
                : new ByteLayout() {
                    @Override
                    protected void encode(LogEvent event, Buffer out) {
                        int start = out.length();
                        ByteLayout.formatInto(layout, event, out);
                        out.stripLineBreaks(start);
                        if (Framing.this == NEWLINE) {
                            LineBreaks.ESCAPE.finish(out, start);
                        } else if (Framing.this == NUL) {
                            NULS.escape(out, start);
                        }
                    }
                };
    }

    byte[] frame(byte[] record) {
        Buffer out = new Buffer(record.length + 12);
        switch (this) {
            case NEWLINE -> out.append(record).appendByte('\n');
            case NUL -> out.append(record).appendByte(0);
            case LENGTH -> out.appendInt(Integer.reverseBytes(record.length)).append(record);
            case OCTET_COUNTING -> out.appendNumber(record.length).append(' ').append(record);
            case NONE -> out.append(record);
        }
        return out.copy(0);
    }
}
