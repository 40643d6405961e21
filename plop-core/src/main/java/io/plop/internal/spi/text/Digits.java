package io.plop.internal.spi.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Puts the digits of numbers into bytes that are there already. */
public final class Digits {
    static final int UUID_LENGTH = 36;
    static final int MOST_SMALL = 99_999_999;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    /** The digits of 000 to 999, back to back. */
    private static final byte[] TRIPLES = new byte[3000];

    private static final long[] POWERS_OF_TEN = new long[19];

    static {
        for (int i = 0; i < 1000; i++) {
            TRIPLES[3 * i] = (byte) ('0' + i / 100);
            TRIPLES[3 * i + 1] = (byte) ('0' + i / 10 % 10);
            TRIPLES[3 * i + 2] = (byte) ('0' + i % 10);
        }
        for (int i = 0; i < POWERS_OF_TEN.length; i++) {
            POWERS_OF_TEN[i] = i == 0 ? 1 : 10 * POWERS_OF_TEN[i - 1];
        }
    }

    private Digits() {}

    /** How many a number has that is not negative. */
    static int count(long value) {
        // 1233 / 4096 is the decimal logarithm of 2, so this is the count or one less.
        int about = ((Long.SIZE - Long.numberOfLeadingZeros(value)) * 1233) >>> 12;
        return value >= POWERS_OF_TEN[about] ? about + 1 : Math.max(1, about);
    }

    /** The last {@code digits} digits of a number that is not negative, with leading zeros. */
    public static void set(byte[] into, int at, long value, int digits) {
        int next = at + digits - 1;
        long high = value;
        for (; high > Integer.MAX_VALUE && next >= at; high /= 10) {
            into[next--] = (byte) ('0' + high % 10);
        }
        // Division is much cheaper in an int, and each one gives three digits.
        int rest = (int) high;
        for (; next >= at + 2; next -= 3, rest /= 1000) {
            setThree(into, next - 2, rest % 1000);
        }
        for (; next >= at; rest /= 10) {
            into[next--] = (byte) ('0' + rest % 10);
        }
    }

    /** For a number from 0 to {@link #MOST_SMALL}. Stores eight bytes, and returns how many of them are its digits. */
    static int setSmall(byte[] into, int at, int value) {
        // Each step halves all groups of digits at once. 10486 >>> 20 divides by 100, and 103 >>> 10 by 10.
        long fours = (long) (value / 10_000) << 32 | (value % 10_000);
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
        long twos = hundreds << 16 | (fours - 100 * hundreds);
        long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
        long digits = tens << 8 | (twos - 10 * tens);
        int zeros = Long.numberOfLeadingZeros(digits | 1) / Byte.SIZE;
        LONGS.set(into, at, (digits + 0x3030303030303030L) << (Byte.SIZE * zeros));
        return Long.BYTES - zeros;
    }

    /** For a number from 0 to 999. */
    public static void setThree(byte[] into, int at, int value) {
        into[at] = TRIPLES[3 * value];
        into[at + 1] = TRIPLES[3 * value + 1];
        into[at + 2] = TRIPLES[3 * value + 2];
    }

    static void setUuid(byte[] into, int at, long high, long low) {
        long second = hex((int) high);
        long third = hex((int) (low >>> 32));
        LONGS.set(into, at, hex((int) (high >>> 32)));
        // Each of these four has four digits, and the next store overwrites what follows them.
        LONGS.set(into, at + 9, second);
        LONGS.set(into, at + 14, second << 32);
        LONGS.set(into, at + 19, third);
        LONGS.set(into, at + 24, third << 32);
        LONGS.set(into, at + 28, hex((int) low));
        into[at + 8] = '-';
        into[at + 13] = '-';
        into[at + 18] = '-';
        into[at + 23] = '-';
    }

    /** The eight hexadecimal digits of a number, one to a byte. */
    private static long hex(int value) {
        long spread = Integer.toUnsignedLong(value);
        spread = (spread | (spread << 16)) & 0x0000FFFF0000FFFFL;
        spread = (spread | (spread << 8)) & 0x00FF00FF00FF00FFL;
        spread = (spread | (spread << 4)) & 0x0F0F0F0F0F0F0F0FL;
        long letters = ((spread + 0x0606060606060606L) >>> 4) & 0x0101010101010101L;
        return spread + 0x3030303030303030L + letters * ('a' - '9' - 1);
    }
}
