package io.plop.internal.spi.settings;

import io.plop.Level;
import io.plop.internal.spi.text.Spelling;
import io.plop.internal.support.file.WorkingFolder;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts a configured value to an option's type. What is wrong is said in an IllegalArgumentException. */
public final class Values {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?)\\s*(?:([KMGT])(?:I?B)?|B)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})\\s*(ms|s|m|h|d)", Pattern.CASE_INSENSITIVE);

    private Values() {}

    public static <T> T convert(Object value, Class<T> type) {
        if (type.isInstance(value)) {
            return type.cast(value);
        }
        String text = type == String.class ? value.toString() : value.toString().strip();
        return type.isEnum() && type != Level.class ? toConstant(text, type) : type.cast(parse(text, type));
    }

    @SuppressWarnings("unchecked") // int.class is a Class<Integer> already.
    public static <T> Class<T> boxed(Class<T> type) {
        return (Class<T>) MethodType.methodType(type).wrap().returnType();
    }

    /** A harmless value, to let a factory carry on and reveal its other options. */
    public static <T> T standIn(Class<T> type) {
        String text = switch (type.getSimpleName()) {
            case "Integer", "Long", "Double" -> "1";
            case "Boolean" -> "false";
            case "Duration" -> "1s";
            case "Charset" -> "UTF-8";
            case "ZoneId" -> "Z";
            default -> "";
        };
        return type.isEnum() ? type.getEnumConstants()[0] : convert(text, type);
    }

    /** A switch and not a table of parsers, each of which would take time to link at every start. */
    private static Object parse(String text, Class<?> type) {
        return switch (type.getSimpleName()) {
            case "Boolean" -> toBoolean(text);
            case "Integer" -> (int) toWhole(text, Integer.MAX_VALUE);
            case "Long" -> toWhole(text, Long.MAX_VALUE);
            case "Double" -> toDouble(text);
            case "Duration" -> toDuration(text);
            case "Path" -> toPath(text);
            case "Charset" -> toCharset(text);
            case "ZoneId" -> toZone(text);
            case "Level" -> toLevel(text);
            case "String" -> text;
            default -> throw new UnsupportedOperationException("an option cannot be a " + type.getName());
        };
    }

    private static <T> T toConstant(String text, Class<T> type) {
        List<String> names = new ArrayList<>();
        for (T constant : type.getEnumConstants()) {
            String name = Spelling.dashed((Enum<?>) constant);
            if (Spelling.relaxed(name).equals(Spelling.relaxed(text))) {
                return constant;
            }
            names.add(name);
        }
        throw new IllegalArgumentException("is not a valid choice" + Spelling.hint(text, names));
    }

    private static Level toLevel(String text) {
        // YAML reads an unquoted off as false.
        if (text.equalsIgnoreCase("false")) {
            return Level.OFF;
        }
        if (text.equalsIgnoreCase("true")) {
            throw new IllegalArgumentException(
                    "is not a level (YAML reads on and yes as true); write 'all' or a level");
        }
        try {
            return Level.parse(text);
        } catch (IllegalArgumentException unknown) {
            List<String> names =
                    Arrays.stream(Level.values()).map(Spelling::dashed).toList();
            throw new IllegalArgumentException("is not a level" + Spelling.hint(text, names), unknown);
        }
    }

    private static boolean toBoolean(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException("is neither true nor false");
        };
    }

    private static long toWhole(String text, long most) {
        try {
            long number = Long.parseLong(text);
            if (number > most || number < -most) {
                throw new IllegalArgumentException("is too large");
            }
            return number;
        } catch (NumberFormatException wrong) {
            throw new IllegalArgumentException("is not a whole number", wrong);
        }
    }

    private static double toDouble(String text) {
        try {
            double number = new BigDecimal(text).doubleValue();
            if (Double.isInfinite(number)) {
                throw new IllegalArgumentException("is too large");
            }
            return number;
        } catch (NumberFormatException wrong) {
            throw new IllegalArgumentException("is not a number such as 0.25", wrong);
        }
    }

    public static long toSize(Object value) {
        Matcher size = SIZE.matcher(value.toString().strip());
        if (!size.matches()) {
            throw new IllegalArgumentException("is not a size such as 4096, 500KB or 10MB");
        }
        int power = size.group(2) == null ? 0 : "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
        BigInteger bytes = new BigDecimal(size.group(1))
                .multiply(BigDecimal.valueOf(1024).pow(power))
                .toBigInteger();
        if (bytes.signum() == 0 || bytes.bitLength() >= Long.SIZE) {
            throw new IllegalArgumentException(bytes.signum() == 0 ? "must be at least one byte" : "is too large");
        }
        return bytes.longValue();
    }

    private static Duration toDuration(String text) {
        Matcher duration = DURATION.matcher(text);
        if (!duration.matches()) {
            try {
                return Duration.parse(text);
            } catch (DateTimeParseException wrong) {
                throw new IllegalArgumentException("is not a duration such as 200ms, 5s, 10m, 2h or 7d", wrong);
            }
        }
        long amount = Long.parseLong(duration.group(1));
        return switch (duration.group(2).toLowerCase(Locale.ROOT)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "m" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            default -> Duration.ofDays(amount);
        };
    }

    private static Path toPath(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("has a control character; write a path with / or with doubled \\");
        }
        return Path.of(WorkingFolder.relative(text));
    }

    private static Charset toCharset(String text) {
        try {
            return Charset.forName(text);
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException("is not a character set such as UTF-8 or ISO-8859-1", unknown);
        }
    }

    private static ZoneId toZone(String text) {
        try {
            return ZoneId.of(text, ZoneId.SHORT_IDS);
        } catch (DateTimeException unknown) {
            Optional<String> nearest = Spelling.nearest(text, ZoneId.getAvailableZoneIds());
            if (nearest.isPresent() && nearest.get().equalsIgnoreCase(text)) {
                return ZoneId.of(nearest.get());
            }
            throw new IllegalArgumentException(
                    "is not a time zone" + Spelling.hint(text, nearest.stream().toList()), unknown);
        }
    }
}
