package io.plop.internal.render;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Columns;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One conversion by the rules of PHP's {@code printf}, with widths in code points.
 *
 * @param precision -1 if there is none
 */
public record Printf(boolean left, boolean signed, char pad, int width, int precision, char conversion) {
    private static final Pattern LEADING_NUMBER =
            Pattern.compile("\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?)");
    private static final int DEFAULT_DECIMALS = 6;

    public void write(@Nullable Object value, Renderers renderers, Buffer out) {
        int start = out.length();
        if (conversion == 's') {
            renderers.writeArgument(value, out);
            if (precision >= 0) {
                out.truncate(Columns.skipCodePoints(out, start, precision));
            }
        } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            renderers.writeArgument(value, out);
        } else {
            out.append(format(toNumber(value, renderers)));
        }
        int missing = width == 0 ? 0 : width - Columns.codePoints(out, start);
        if (missing <= 0) {
            return;
        }
        boolean zerosOnNumber = pad == '0' && conversion != 's';
        if (left) {
            // Zeros behind a number would change it.
            out.insert(out.length(), zerosOnNumber ? ' ' : pad, missing);
        } else {
            boolean afterSign = zerosOnNumber && (out.array()[start] == '-' || out.array()[start] == '+');
            out.insert(afterSign ? start + 1 : start, pad, missing);
        }
    }

    private static BigDecimal toNumber(@Nullable Object value, Renderers renderers) {
        if (value == null || value instanceof Boolean) {
            return Boolean.TRUE.equals(value) ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        Matcher number = LEADING_NUMBER.matcher(value instanceof Number ? value.toString() : renderers.text(value));
        return number.lookingAt() ? new BigDecimal(number.group(1)) : BigDecimal.ZERO;
    }

    private String format(BigDecimal number) {
        String sign = signed && number.signum() >= 0 ? "+" : "";
        int decimals = precision < 0 ? DEFAULT_DECIMALS : precision;
        return switch (conversion) {
            case 'd' -> sign + number.toBigInteger();
            case 'f', 'F' ->
                sign + number.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
            case 'e', 'E' -> sign + scientific(number, decimals);
            case 'g', 'G' -> sign + shortest(number, Math.max(1, decimals));
            case 'x' -> Long.toHexString(number.longValue());
            case 'X' -> Long.toHexString(number.longValue()).toUpperCase(Locale.ROOT);
            case 'o' -> Long.toOctalString(number.longValue());
            case 'b' -> Long.toBinaryString(number.longValue());
            case 'u' -> Long.toUnsignedString(number.longValue());
            default -> Character.toString(Character.isValidCodePoint(number.intValue()) ? number.intValue() : 0xFFFD);
        };
    }

    private String scientific(BigDecimal number, int decimals) {
        BigDecimal rounded = number.round(new MathContext(decimals + 1, RoundingMode.HALF_UP));
        int exponent = exponentOf(rounded);
        return rounded.movePointLeft(exponent)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                + (Character.isUpperCase(conversion) ? 'E' : 'e')
                + (exponent < 0 ? "" : "+")
                + exponent;
    }

    private String shortest(BigDecimal number, int digits) {
        BigDecimal rounded =
                number.round(new MathContext(digits, RoundingMode.HALF_UP)).stripTrailingZeros();
        int exponent = exponentOf(rounded);
        return exponent < -4 || exponent >= digits
                ? scientific(rounded, Math.max(1, rounded.precision() - 1))
                : rounded.toPlainString();
    }

    private static int exponentOf(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }
}
