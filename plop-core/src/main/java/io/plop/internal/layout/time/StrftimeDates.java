package io.plop.internal.layout.time;

import java.time.ZoneId;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Date formats in the syntax of C's {@code strftime}, which log4php's TTCC layout takes. */
public final class StrftimeDates {
    /** Pairs of a conversion and the same in PHP's date letters. */
    private static final Map<Character, String> LETTERS = Stream.of(
                    "aD",
                    "Al",
                    "bM",
                    "hM",
                    "BF",
                    "cm/d/y H:i:s",
                    "dd",
                    "Dm/d/y",
                    "ej",
                    "FY-m-d",
                    "Go",
                    "HH",
                    "Ih",
                    "kG",
                    "lg",
                    "mm",
                    "Mi",
                    "n\n",
                    "pA",
                    "Pa",
                    "rh:i:s A",
                    "RH:i",
                    "sU",
                    "Ss",
                    "t\t",
                    "TH:i:s",
                    "uN",
                    "VW",
                    "ww",
                    "xm/d/y",
                    "XH:i:s",
                    "yy",
                    "YY",
                    "zO",
                    "ZT",
                    "%%")
            .collect(Collectors.toMap(pair -> pair.charAt(0), pair -> pair.substring(1)));

    private StrftimeDates() {}

    /** Throws {@code IllegalArgumentException} for an unknown conversion. */
    public static TimeFormat compile(String format, ZoneId zone) {
        StringBuilder php = new StringBuilder();
        int next = 0;
        while (next < format.length()) {
            char c = format.charAt(next++);
            if (c != '%') {
                php.append(c < 0x80 ? "\\" : "").append(c);
                continue;
            }
            char conversion = next < format.length() ? format.charAt(next++) : ' ';
            String letters = LETTERS.get(conversion);
            if (letters == null) {
                throw new IllegalArgumentException("'%" + conversion + "' is not a supported strftime conversion");
            }
            php.append(letters);
        }
        return PhpDates.compile(php.toString(), zone, 6);
    }
}
