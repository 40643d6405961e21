package io.plop.internal.render;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.support.text.Buffer;
import java.util.UUID;

/** Writes the commonest values as their {@code toString} would, with no string between. */
final class Scalars {
    private Scalars() {}

    /** Returns false, and writes nothing, for any other value. */
    static boolean write(Object value, Buffer out) {
        if (value instanceof Integer number) {
            out.appendNumber(number);
        } else if (value instanceof Long number) {
            out.appendNumber(number);
        } else if (value instanceof Double number) {
            writeDouble(number, out);
        } else if (value instanceof UUID id) {
            out.appendUuid(id.getMostSignificantBits(), id.getLeastSignificantBits());
        } else if (value instanceof Enum<?> constant && ClassPlan.of(value).printsName()) {
            out.append(constant.name());
        } else if (value instanceof Boolean truth) {
            out.append(truth ? "true" : "false");
        } else if (value instanceof Float number) {
            out.appendFloat(number);
        } else if (value instanceof Short || value instanceof Byte) {
            out.appendNumber(((Number) value).longValue());
        } else {
            return false;
        }
        return true;
    }

    /** An amount has few decimals, and the JDK's search for the fewest digits takes longer than the rest of a call. */
    static void writeDouble(double value, Buffer out) {
        double size = Math.abs(value);
        long thousandths = (long) (size * 1000 + 0.5);
        // Outside this range the JDK prints an exponent.
        if (!(size >= 0.001 && size < 10_000_000 && thousandths / 1000.0 == size)) {
            out.appendDouble(value);
            return;
        }
        if (value < 0) {
            out.appendByte('-');
        }
        out.appendNumber(thousandths / 1000);
        out.appendByte('.');
        int rest = (int) (thousandths % 1000);
        do {
            out.appendByte('0' + rest / 100);
            rest = rest % 100 * 10;
        } while (rest != 0);
    }
}
