package io.plop.internal.layout.pattern;

import io.plop.internal.spi.settings.Values;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code %d{format, zone, locale}}, in a pattern or in the name of a file or an index. Each is empty if it
 * is not given.
 *
 * @param auxiliary whether one of the options is {@code aux}, which marks a date that does not set a file's period
 * @param surplus the options that follow the locale
 */
public record DateWord(String format, String zone, String locale, boolean auxiliary, List<String> surplus) {

    /** Reads what stands between the braces, or null for none. Throws {@code IllegalArgumentException} for an open quote. */
    public static DateWord parse(@Nullable String options) {
        return of(options == null ? List.of() : JavaPatternParser.options(options));
    }

    static DateWord of(List<String> options) {
        List<String> rest = new ArrayList<>(options);
        String format = next(rest);
        // In HH:mm:ss,SSS the comma belongs to the format, quoted or not.
        if (!rest.isEmpty() && rest.get(0).startsWith("SSS")) {
            format += "," + next(rest);
        }
        boolean auxiliary = rest.removeIf("aux"::equalsIgnoreCase);
        return new DateWord(
                format,
                next(rest),
                next(rest),
                auxiliary,
                rest.stream().filter(option -> !option.isEmpty()).toList());
    }

    private static String next(List<String> options) {
        return options.isEmpty() ? "" : options.remove(0);
    }

    public String formatOr(String usual) {
        return format.isEmpty() ? usual : format;
    }

    /** Throws {@code IllegalArgumentException} if the option is no time zone. */
    public ZoneId zoneOr(ZoneId usual) {
        try {
            return zone.isEmpty() ? usual : Values.convert(zone, ZoneId.class);
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException("'" + zone + "' " + wrong.getMessage(), wrong);
        }
    }

    public Locale localeOr(Locale usual) {
        return locale.isEmpty() ? usual : Locale.forLanguageTag(locale);
    }
}
