package io.plop.internal.spi.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;

/** The bytes of a run of ASCII in a string. The JDK's encoder takes many characters in one instruction. It is reused. */
final class AsciiRun {
    static final int LONGEST = 256;

    final byte[] bytes = new byte[LONGEST + Long.BYTES];

    private final CharBuffer in = CharBuffer.allocate(LONGEST);
    private final ByteBuffer out = ByteBuffer.wrap(bytes);
    private final CharsetEncoder encoder = US_ASCII.newEncoder();

    /** Takes the run that starts there, and returns its length. */
    int read(String text, int start, int end) {
        int count = Math.min(LONGEST, end - start);
        text.getChars(start, start + count, in.array(), 0);
        encoder.encode(in.clear().limit(count), out.clear(), false);
        return out.position();
    }

    boolean isPrintable() {
        int length = out.position();
        long controls = 0;
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            controls |= Utf8.controls(Utf8.word(bytes, at));
        }
        // What follows the run is left from an earlier one.
        controls |= Utf8.controls(Utf8.word(bytes, at)) & ((1L << (Byte.SIZE * (length - at))) - 1);
        return (controls & Utf8.HIGH_BITS) == 0;
    }
}
