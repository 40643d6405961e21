package io.plop.internal.layout.time;

import io.plop.internal.layout.time.TimeFormat.Piece;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Date formats in the letters of {@link DateTimeFormatter}. */
public final class JavaDates {
    public static final String ISO_WITH_OFFSET = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";

    /** Letters that change within a second, or that tie the pieces of a format together. */
    private static final String UNCACHEABLE = "nNA[p";

    private static final Map<String, String> PRESETS = Map.of(
            "ISO8601",
            "yyyy-MM-dd HH:mm:ss,SSS",
            "DEFAULT",
            "yyyy-MM-dd HH:mm:ss,SSS",
            "STRICT",
            "yyyy-MM-dd'T'HH:mm:ss,SSS",
            "ABSOLUTE",
            "HH:mm:ss,SSS",
            "DATE",
            "dd MMM yyyy HH:mm:ss,SSS");

    private JavaDates() {}

    static boolean isPreset(String format) {
        return PRESETS.containsKey(format);
    }

    /** Throws {@code IllegalArgumentException} if the format is malformed. */
    public static TimeFormat compile(String formatOrPreset, ZoneId zone, Locale locale) {
        String format = PRESETS.getOrDefault(formatOrPreset, formatOrPreset);
        Piece whole = text(format, locale);
        List<Piece> pieces = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < format.length(); i++) {
            char c = format.charAt(i);
            quoted ^= c == '\'';
            if (!quoted && UNCACHEABLE.indexOf(c) >= 0) {
                return new TimeFormat(List.of(whole), zone, false);
            }
            if (!quoted && c == 'S' && i >= start) {
                pieces.add(text(format.substring(start, i), locale));
                start = i;
                while (start < format.length() && format.charAt(start) == 'S') {
                    start++;
                }
                pieces.add(Piece.fraction(start - i));
            }
        }
        pieces.add(text(format.substring(start), locale));
        return new TimeFormat(pieces, zone, true);
    }

    private static Piece text(String format, Locale locale) {
        try {
            DateTimeFormatter formatter = DateTimeFormatter.ofPattern(format, locale);
            // Some formats fail only in use.
            formatter.formatTo(ZonedDateTime.of(2000, 12, 31, 23, 59, 59, 1, ZoneOffset.UTC), new StringBuilder());
            return Piece.of(formatter::format);
        } catch (RuntimeException wrong) {
            throw new IllegalArgumentException("'" + format + "' is not a date format: " + wrong.getMessage(), wrong);
        }
    }
}
