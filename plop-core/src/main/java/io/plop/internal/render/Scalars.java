package io.plop.internal.render;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.spi.text.Buffer;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.UUID;

/** Writes the commonest values as their {@code toString} would, with no string between. */
final class Scalars {
    private static final int SECONDS_A_DAY = 86_400;
    private static final long YEAR_10000 = 253_402_300_800L;

    private Scalars() {}

    /** Returns false, and writes nothing, for any other value. */
    static boolean write(Object value, Buffer out) {
        if (value instanceof Integer number) {
            out.appendNumber(number);
        } else if (value instanceof Long number) {
            out.appendNumber(number);
        } else if (value instanceof Double number) {
            out.appendDouble(number);
        } else if (value instanceof UUID id) {
            out.appendUuid(id.getMostSignificantBits(), id.getLeastSignificantBits());
        } else if (value instanceof Enum<?> constant && ClassPlan.of(value).printer() == Enum.class) {
            out.append(constant.name());
        } else if (value instanceof Boolean truth) {
            out.append(truth ? "true" : "false");
        } else if (value instanceof Float number) {
            out.appendFloat(number);
        } else if (value instanceof Short || value instanceof Byte) {
            out.appendNumber(((Number) value).longValue());
        } else if (value instanceof Instant time) {
            writeInstant(time, out);
        } else if (value instanceof LocalDate date) {
            writeDate(date, out);
        } else if (value instanceof LocalDateTime time) {
            writeDateTime(time, out);
        } else if (value instanceof OffsetDateTime time) {
            writeDateTime(time.toLocalDateTime(), out).append(time.getOffset().getId());
        } else if (value instanceof ZonedDateTime time) {
            writeDateTime(time.toLocalDateTime(), out).append(time.getOffset().getId());
            if (!(time.getZone() instanceof ZoneOffset)) {
                out.appendByte('[').append(time.getZone().getId()).appendByte(']');
            }
        } else if (value.getClass() == BigDecimal.class) {
            out.append(value.toString());
        } else {
            return false;
        }
        return true;
    }

    private static Buffer writeDate(LocalDate date, Buffer out) {
        if (date.getYear() < 0 || date.getYear() > 9999) {
            return out.append(date.toString());
        }
        return out.appendDigits(date.getYear(), 4)
                .appendByte('-')
                .appendDigits(date.getMonthValue(), 2)
                .appendByte('-')
                .appendDigits(date.getDayOfMonth(), 2);
    }

    private static Buffer writeDateTime(LocalDateTime time, Buffer out) {
        writeDate(time.toLocalDate(), out);
        return writeTime(time.toLocalTime().toSecondOfDay(), time.get(ChronoField.NANO_OF_SECOND), false, out);
    }

    /** The JDK goes through a formatter, which takes as long as all the rest of a call. */
    private static void writeInstant(Instant time, Buffer out) {
        long seconds = time.getEpochSecond();
        if (seconds < 0 || seconds >= YEAR_10000) {
            out.append(time.toString());
            return;
        }
        writeDate(LocalDate.ofEpochDay(seconds / SECONDS_A_DAY), out);
        writeTime((int) (seconds % SECONDS_A_DAY), time.get(ChronoField.NANO_OF_SECOND), true, out)
                .appendByte('Z');
    }

    /** The fraction has 0, 3, 6 or 9 digits. Only an instant prints the seconds of a full minute. */
    private static Buffer writeTime(int secondOfDay, int nanos, boolean alwaysSeconds, Buffer out) {
        out.appendByte('T').appendDigits(secondOfDay / 3600, 2).appendByte(':').appendDigits(secondOfDay / 60 % 60, 2);
        if (alwaysSeconds || secondOfDay % 60 > 0 || nanos > 0) {
            out.appendByte(':').appendDigits(secondOfDay % 60, 2);
        }
        int fraction = nanos;
        int digits = 9;
        for (; digits > 0 && fraction % 1000 == 0; digits -= 3) {
            fraction /= 1000;
        }
        return digits == 0 ? out : out.appendByte('.').appendDigits(fraction, digits);
    }
}
