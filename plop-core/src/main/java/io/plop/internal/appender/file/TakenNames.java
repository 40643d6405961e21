package io.plop.internal.appender.file;

import io.plop.internal.appender.Destination;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The paths that a value from the MDC must not name: the files of other appenders and of other values, and their folders.
 * Where two values could have the same path, as {@code a} and {@code a.1} have in {@code %X{k}} with numbered archives,
 * the shorter one has it. That needs no memory of which values have been seen.
 */
final class TakenNames {
    /** The value with which a destination is made to learn its {@link Destination#regexes()}. */
    static final String ANY_VALUE = "ANY_MDC_VALUE";

    private static final Pattern HIDDEN = Pattern.compile("/\\.[^/]*\\.(lock|journal)(\\.[^/]*)?(/|$)");

    private final List<Owner> owners;

    /** @param own whether it is one of the appender's own, which the value has every right to */
    private record Owner(Pattern paths, boolean sifted, boolean own) {

        static Owner of(String regex, boolean own) {
            // The value stands in quoted text. Letter case tells no files apart on Windows and macOS.
            String open = regex.replaceFirst(ANY_VALUE, Matcher.quoteReplacement("\\E(?<value>[^/]+?)\\Q"))
                    .replace(ANY_VALUE, "\\E\\k<value>\\Q");
            return new Owner(
                    Pattern.compile(open + "/.*", Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE),
                    !open.equals(regex),
                    own);
        }

        boolean has(String path, String value, Predicate<String> ownsItsNames) {
            Matcher match = paths.matcher(path + "/");
            if (!sifted) {
                // It runs out of input if the path is a folder above the owner's files.
                return match.matches() || match.hitEnd();
            }
            if (!match.matches()) {
                return false;
            }
            String rival = match.group("value");
            return own ? rival.length() < value.length() && ownsItsNames.test(rival) : rival.length() <= value.length();
        }
    }

    TakenNames(Collection<String> own, Collection<String> others) {
        owners = Stream.concat(
                        own.stream().map(regex -> Owner.of(regex, true)),
                        others.stream().map(regex -> Owner.of(regex, false)))
                .toList();
    }

    /** The values of this appender whose file or archive that may be. */
    Stream<String> valuesOf(Path path) {
        return owners.stream()
                .filter(owner -> owner.own() && owner.sifted())
                .map(owner -> owner.paths().matcher(FileNamePattern.slashed(path) + "/"))
                .filter(Matcher::matches)
                .map(match -> match.group("value"));
    }

    /**
     * Whether the path, which has been made from that value, is or could become another's. A shorter value of this appender
     * counts only if it {@code ownsItsNames}.
     */
    boolean has(Path path, String value, Predicate<String> ownsItsNames) {
        String text = FileNamePattern.slashed(path);
        return HIDDEN.matcher(text).find() || owners.stream().anyMatch(owner -> owner.has(text, value, ownsItsNames));
    }
}
