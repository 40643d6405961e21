package io.plop.internal.layout.time;

import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Digits;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Prints times. The text for the current second is kept, and only the digits of its fraction are filled in. */
public final class TimeFormat {
    private static final int[] NANOS_PER_UNIT = {
        1_000_000_000, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, 10, 1
    };

    private final List<Piece> pieces;
    private final ZoneId zone;
    private final boolean cacheable;
    private final boolean precise;
    private volatile Second latest = new Second(Long.MIN_VALUE, new byte[0], new int[0]);

    /** Either text that holds for a whole second, or that many digits of the second's fraction. */
    record Piece(Function<ZonedDateTime, String> text, int fractionDigits) {

        static Piece of(Function<ZonedDateTime, String> text) {
            return new Piece(text, 0);
        }

        static Piece fraction(int digits) {
            return new Piece(time -> "0".repeat(digits), digits);
        }
    }

    private static final class Second {
        /** In milliseconds since 1970. */
        final long start;

        final byte[] text;

        /** Pairs of a position in the text and a count of digits. */
        final int[] fractions;

        Second(long start, byte[] text, int[] fractions) {
            this.start = start;
            this.text = text;
            this.fractions = fractions;
        }
    }

    TimeFormat(List<Piece> pieces, ZoneId zone, boolean cacheable) {
        this.pieces = List.copyOf(pieces);
        this.zone = zone;
        this.cacheable = cacheable;
        this.precise = !cacheable || pieces.stream().anyMatch(piece -> piece.fractionDigits() > 3);
    }

    public void write(LogEvent event, Buffer out) {
        write(event.millis(), precise ? event.nanoOfMilli() : 0, out);
    }

    /** Digits beyond the millisecond are zeros. */
    public void writeToTheMillisecond(LogEvent event, Buffer out) {
        write(event.millis(), 0, out);
    }

    /** Whether it shows more than the millisecond. */
    public boolean isPrecise() {
        return precise;
    }

    public ZoneId zone() {
        return zone;
    }

    public String format(LogEvent event) {
        Buffer out = new Buffer(32);
        write(event, out);
        return out.toString();
    }

    public String format(long millis) {
        Buffer out = new Buffer(32);
        write(millis, 0, out);
        return out.toString();
    }

    private void write(long millis, int nanoOfMilli, Buffer out) {
        Second second = latest;
        if (millis < second.start || millis >= second.start + 1000 || !cacheable) {
            second = print(Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000 + nanoOfMilli);
            latest = second;
        }
        int start = out.length();
        int milli = (int) (millis - second.start);
        out.append(second.text);
        for (int i = 0; i < second.fractions.length; i += 2) {
            int digits = second.fractions[i + 1];
            if (digits == 3) {
                Digits.setThree(out.array(), start + second.fractions[i], milli);
            } else {
                Digits.set(
                        out.array(),
                        start + second.fractions[i],
                        (milli * 1_000_000 + nanoOfMilli) / NANOS_PER_UNIT[digits],
                        digits);
            }
        }
    }

    private Second print(long epochSecond, int nano) {
        ZonedDateTime time = Instant.ofEpochSecond(epochSecond, nano).atZone(zone);
        Buffer text = new Buffer(48);
        IntStream.Builder fractions = IntStream.builder();
        for (Piece piece : pieces) {
            if (piece.fractionDigits() > 0) {
                fractions.add(text.length()).add(piece.fractionDigits());
            }
            text.append(piece.text().apply(time));
        }
        return new Second(epochSecond * 1000, text.copy(0), fractions.build().toArray());
    }
}
