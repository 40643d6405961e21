package io.plop.internal.spi.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing, reused run of UTF-8 bytes. Nothing here allocates once the array is large enough. */
public final class Buffer implements Appendable {
    public static final byte[] NEWLINE = System.lineSeparator().getBytes(UTF_8);

    private static final int INITIAL_CAPACITY = 512;
    private static final int MOST_KEPT = 64 * 1024;
    private static final int REPLACEMENT = 0xFFFD;

    /** Beyond this, a text is worth copying in bulk. */
    private static final int SHORT_TEXT = 24;

    private byte[] bytes;
    private int length;
    private int ceiling = Integer.MAX_VALUE - 8;

    /** False once anything but printable text may have come in, which spares most messages a scan. */
    private boolean printable = true;

    private boolean guardsLate;

    // A pair of surrogates may arrive in two calls of append(char).
    private char highSurrogate;
    private int highSurrogateEnd = -1;

    // The JDK's only way to print a floating-point number without making a String.
    private @Nullable StringBuilder decimal;
    private @Nullable AsciiRun run;

    /** Ends the writing of text that has outgrown its limit. It is an error so that code in between lets it pass. */
    public static final class Overflow extends Error {
        private static final long serialVersionUID = 1L;

        public Overflow() {
            super("the text is beyond max-event-size", null, false, false);
        }
    }

    public Buffer() {
        this(INITIAL_CAPACITY);
    }

    public Buffer(int capacity) {
        bytes = new byte[capacity];
    }

    /** The backing array, valid until the next append. */
    public byte[] array() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** Whether it is sure to have no control character, line separator or paragraph separator. */
    public boolean isPrintable() {
        return printable;
    }

    /** Whether a converter has yet to see what is written now. See {@link LateGuard}. */
    public boolean guardsLate() {
        return guardsLate;
    }

    public void guardLate(boolean late) {
        guardsLate = late;
    }

    public void truncate(int newLength) {
        length = newLength;
        highSurrogateEnd = -1;
    }

    /** From now on, an append that would make the array grow beyond this throws {@link Overflow}. */
    public Buffer limitTo(int most) {
        ceiling = most;
        return this;
    }

    /** Ends the text with the mark of a cut, between code points, so that it takes at most that many bytes. */
    public void cutTo(int most) {
        int end = Math.min(length, Math.max(0, most - Truncation.MARK.length()));
        while (end > 0 && end < length && Utf8.isContinuation(bytes[end])) {
            end--;
        }
        truncate(end);
        append(Truncation.MARK);
    }

    /** Empties the buffer, and lets go of an array that one huge event made. */
    public void reset() {
        truncate(0);
        printable = true;
        if (bytes.length > MOST_KEPT) {
            bytes = new byte[INITIAL_CAPACITY];
        }
    }

    @Override
    public Buffer append(@Nullable CharSequence text) {
        return append(String.valueOf(text));
    }

    @Override
    public Buffer append(@Nullable CharSequence text, int start, int end) {
        return append(String.valueOf(text), start, end);
    }

    public Buffer append(String text) {
        return append(text, 0, text.length());
    }

    /** Appends part of a string. A lone surrogate becomes U+FFFD. */
    public Buffer append(String text, int start, int end) {
        int i = end - start <= SHORT_TEXT && hasRoomFor(SHORT_TEXT) ? appendPrintable(text, start, end) : start;
        if (i < end) {
            appendRest(text, i, end);
        }
        return this;
    }

    private boolean hasRoomFor(int chars) {
        return 3L * chars + Utf8.STORED <= bytes.length - length;
    }

    private void appendRest(String text, int start, int end) {
        if (end - start > bytes.length - length) {
            growFor(text, start, end);
        }
        int i = end - start > SHORT_TEXT ? appendAsciiRun(text, start, end) : start;
        while (i < end) {
            i = hasRoomFor(end - i) ? appendPrintable(text, i, end) : i;
            if (i < end) {
                // An unusual character, or one near the array's end, takes the careful way, which makes the array grow.
                append(text.charAt(i++));
            }
        }
    }

    /** Returns the index of the first character that it has left. */
    private int appendAsciiRun(String text, int start, int end) {
        if (run == null) {
            run = new AsciiRun();
        }
        int at = start;
        int count;
        do {
            count = run.read(text, at, end);
            printable &= run.isPrintable();
            copyIn(run.bytes, 0, count);
            at += count;
        } while (count == AsciiRun.LONGEST);
        return at;
    }

    /** The same for printable characters of any alphabet. */
    private int appendPrintable(String text, int start, int end) {
        byte[] into = bytes;
        int at = length;
        int i = start;
        for (; i < end; i++) {
            int packed = Utf8.packPrintable(text.charAt(i));
            if (packed == Utf8.UNUSUAL) {
                break;
            }
            at = Utf8.store(packed, into, at);
        }
        length = at;
        return i;
    }

    private static boolean isPrintableAscii(int c) {
        return (char) (c - ' ') < 0x7F - ' ';
    }

    /** Of a text that cannot fit, the part that can is kept. */
    private void growFor(String text, int start, int end) {
        int room = ceiling - length;
        if (end - start > room) {
            if (room > 0) {
                append(text, start, start + room);
            }
            throw new Overflow();
        }
        reserve(end - start);
    }

    @Override
    public Buffer append(char c) {
        if (c < 0x80) {
            return appendByte(c);
        }
        if (!Character.isSurrogate(c)) {
            return appendMultiByte(c);
        }
        if (Character.isLowSurrogate(c) && highSurrogateEnd == length) {
            truncate(length - 3);
            return appendMultiByte(Character.toCodePoint(highSurrogate, c));
        }
        appendMultiByte(REPLACEMENT);
        if (Character.isHighSurrogate(c)) {
            highSurrogate = c;
            highSurrogateEnd = length;
        }
        return this;
    }

    private Buffer appendMultiByte(int codePoint) {
        length = Utf8.storeMultiByte(codePoint, reserve(4), length);
        printable &= codePoint >= 0xA0 && !Utf8.isSeparator(codePoint);
        return this;
    }

    public Buffer appendByte(int value) {
        byte[] into = reserve(1);
        into[length++] = (byte) value;
        if (!isPrintableAscii(value)) {
            printable = false;
        }
        return this;
    }

    /** Four bytes, little-endian. */
    public Buffer appendInt(int value) {
        return appendByte(value).appendByte(value >> 8).appendByte(value >> 16).appendByte(value >> 24);
    }

    public Buffer append(byte[] source) {
        return append(source, 0, source.length);
    }

    public Buffer append(Literal text) {
        if (!text.printable) {
            printable = false;
        }
        if (text.length > Literal.STORED || bytes.length - length < Literal.STORED) {
            return copyIn(text.bytes, 0, text.length);
        }
        text.store(bytes, length);
        length += text.length;
        return this;
    }

    public Buffer append(byte[] source, int start, int end) {
        printable = false;
        return copyIn(source, start, end);
    }

    private Buffer copyIn(byte[] source, int start, int end) {
        if (end - start > bytes.length - length) {
            growFor(source, start, end);
        }
        System.arraycopy(source, start, bytes, length, end - start);
        length += end - start;
        return this;
    }

    private void growFor(byte[] source, int start, int end) {
        int room = ceiling - length;
        if (end - start > room && room > 0) {
            append(source, start, start + room);
            throw new Overflow();
        }
        grow(end - start);
    }

    public Buffer append(Buffer other) {
        return append(other.bytes, 0, other.length);
    }

    public Buffer newline() {
        return append(NEWLINE);
    }

    public Buffer appendTabs(int count) {
        for (int i = 0; i < count; i++) {
            appendByte('\t');
        }
        return this;
    }

    public Buffer appendNumber(long value) {
        if (value >= 0 && value <= Digits.MOST_SMALL && bytes.length - length >= Long.BYTES) {
            length += Digits.setSmall(bytes, length, (int) value);
            return this;
        }
        if (value == Long.MIN_VALUE) {
            return append("-9223372036854775808");
        }
        if (value < 0) {
            appendByte('-');
        }
        long magnitude = Math.abs(value);
        return appendDigits(magnitude, Digits.count(magnitude));
    }

    /** Appends the last {@code digits} digits of a number that is not negative, with leading zeros. */
    public Buffer appendDigits(long value, int digits) {
        Digits.set(reserve(digits), length, value, digits);
        length += digits;
        return this;
    }

    /** As {@code UUID.toString}. */
    public Buffer appendUuid(long high, long low) {
        Digits.setUuid(reserve(Digits.UUID_LENGTH), length, high, low);
        length += Digits.UUID_LENGTH;
        return this;
    }

    public Buffer appendDouble(double value) {
        return appendAscii(emptyDecimal().append(value));
    }

    public Buffer appendFloat(float value) {
        return appendAscii(emptyDecimal().append(value));
    }

    private StringBuilder emptyDecimal() {
        if (decimal == null) {
            decimal = new StringBuilder(32);
        }
        decimal.setLength(0);
        return decimal;
    }

    private Buffer appendAscii(StringBuilder text) {
        for (int i = 0; i < text.length(); i++) {
            appendByte(text.charAt(i));
        }
        return this;
    }

    /** Inserts {@code count} copies of an ASCII character. */
    public void insert(int at, char ascii, int count) {
        byte[] into = reserve(count);
        System.arraycopy(into, at, into, at + count, length - at);
        printable &= isPrintableAscii(ascii);
        Arrays.fill(into, at, at + count, (byte) ascii);
        truncate(length + count);
    }

    public void delete(int start, int end) {
        System.arraycopy(bytes, end, bytes, start, length - end);
        truncate(length - (end - start));
    }

    public boolean contains(byte[] part) {
        for (int at = 0; at + part.length <= length; at++) {
            if (Arrays.equals(bytes, at, at + part.length, part, 0, part.length)) {
                return true;
            }
        }
        return false;
    }

    public byte[] copy(int start) {
        return Arrays.copyOfRange(bytes, start, length);
    }

    /** Removes and returns the text from {@code start} on. */
    public String cut(int start) {
        String tail = new String(bytes, start, length - start, UTF_8);
        truncate(start);
        return tail;
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, UTF_8);
    }

    private byte[] reserve(int more) {
        if (more > bytes.length - length) {
            grow(more);
        }
        return bytes;
    }

    private void grow(int more) {
        if (more > ceiling - length) {
            throw new Overflow();
        }
        // With some to spare, or the end of the line would have a long text copied again.
        long wanted = (long) length + more + more / 8;
        bytes = Arrays.copyOf(bytes, (int) Math.min(ceiling, Math.max(wanted, bytes.length * 2L)));
    }
}
