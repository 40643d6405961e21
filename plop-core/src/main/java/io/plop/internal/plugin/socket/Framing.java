package io.plop.internal.plugin.socket;

import io.plop.Layout;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Escaper;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.LineEnds;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** How a receiver tells where a record ends. */
enum Framing {
    NEWLINE,
    NUL,
    /** Four bytes, big-endian, before the record. */
    LENGTH,
    /** The length in digits and a space before the record, as in RFC 6587. */
    OCTET_COUNTING,
    /** The layout's text as it is. */
    NONE,

    /** GELF's over UDP: a long record is sent in numbered pieces. */
    CHUNKED;

    private static final int CHUNK_BYTES = 8192;
    private static final int CHUNK_CONTENT = CHUNK_BYTES - 12;

    /** A receiver discards a message of more than 128 chunks. */
    static final int MOST_CHUNKED_BYTES = 128 * CHUNK_CONTENT;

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
                : Layouts.of((event, out) -> {
                    int start = out.length();
                    Layouts.formatInto(layout, event, out);
                    LineEnds.strip(out, start);
                    if (Framing.this == NEWLINE) {
                        LineBreaks.ESCAPE.finish(out, start);
                    } else if (Framing.this == NUL) {
                        NULS.escape(out, start);
                    }
                });
    }

    /** What to write for a record; over UDP, one datagram each. */
    List<byte[]> frame(byte[] record) {
        if (this == CHUNKED && record.length > CHUNK_BYTES) {
            return chunks(record);
        }
        Buffer out = new Buffer(record.length + 12);
        switch (this) {
            case NEWLINE -> out.append(record).appendByte('\n');
            case NUL -> out.append(record).appendByte(0);
            case LENGTH -> out.appendInt(Integer.reverseBytes(record.length)).append(record);
            case OCTET_COUNTING -> out.appendNumber(record.length).append(' ').append(record);
            case NONE, CHUNKED -> out.append(record);
        }
        return List.of(out.copy(0));
    }

    private static List<byte[]> chunks(byte[] record) {
        long id = ThreadLocalRandom.current().nextLong();
        int count = (record.length + CHUNK_CONTENT - 1) / CHUNK_CONTENT;
        List<byte[]> chunks = new ArrayList<>();
        for (int start = 0; start < record.length; start += CHUNK_CONTENT) {
            int length = Math.min(CHUNK_CONTENT, record.length - start);
            chunks.add(ByteBuffer.allocate(CHUNK_BYTES - CHUNK_CONTENT + length)
                    .putShort((short) 0x1e0f)
                    .putLong(id)
                    .put((byte) chunks.size())
                    .put((byte) count)
                    .put(record, start, length)
                    .array());
        }
        return chunks;
    }
}
