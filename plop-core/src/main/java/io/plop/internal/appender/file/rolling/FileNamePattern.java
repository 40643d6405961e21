package io.plop.internal.appender.file.rolling;

import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.spi.text.FileNameWord;
import io.plop.internal.support.file.WorkingFolder;
import java.io.File;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A path with {@code %d{format}} for a date and {@code %i} for a count, as in Logback. Without {@code %i}, a count other
 * than 0 is added as {@code .1} and so on. The names that it gives have no {@code .gz} or {@code .zip}.
 */
public final class FileNamePattern {
    /** Stands for the {@code %s} of a {@code daily-file}, whose format is in that option. */
    public static final String DATE_PATTERN_WORD = "%d{date-pattern}";

    private final Path base;
    private final Compression compression;
    private final String rest;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<DateToken> dates = new ArrayList<>();
    private final StringBuilder regex = new StringBuilder();
    private final Pattern anyName;
    private boolean counted;
    private int countDigits;

    private interface Piece {
        String text(long millis, int count);
    }

    /**
     * What a file's name holds in the place of each date, and its count.
     *
     * @param exact whether the pattern could have given that name, and not merely one that looks like it
     */
    record Words(List<String> dates, int count, boolean exact) {}

    /** The pattern is relative to {@code folder}, whose own name is only text. Throws {@code IllegalArgumentException}. */
    public FileNamePattern(Path folder, String pattern, ZoneId zone, @Nullable TimeFormat datePattern) {
        if (pattern.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("has a control character; write a path with / or with doubled \\");
        }
        String whole = pattern.replace('\\', '/');
        List<FileNameWord> words = FileNameWord.allIn(whole);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("needs %d{...} for the date or %i for a count");
        }
        int baseEnd = whole.lastIndexOf('/', words.get(0).start()) + 1;
        base = WorkingFolder.resolve(folder.resolve(whole.substring(0, baseEnd)));
        compression = Compression.of(whole);
        rest = Compression.strip(whole.substring(baseEnd)).replaceAll("/(\\.?/)+", "/");
        int copied = 0;
        for (FileNameWord word : FileNameWord.allIn(rest)) {
            addText(rest.substring(copied, word.start()));
            if (!word.isDate()) {
                addCount(word.width());
            } else if (!word.text().endsWith("}") && rest.startsWith("{", word.end())) {
                throw new IllegalArgumentException("lacks the } that ends the date's format");
            } else if (datePattern != null && word.text().equals(DATE_PATTERN_WORD)) {
                addDate(new DateToken(datePattern));
            } else {
                addDate(new DateToken(word.options(), zone));
            }
            copied = word.end();
        }
        addText(rest.substring(copied));
        regex.append(counted ? "" : "(?:\\.(?<count>\\d{1,9}))?").append(Compression.ANY_SUFFIX);
        anyName = Pattern.compile(regex.toString());
        // Fails for what no path can hold.
        Path unused = path(0, 0);
    }

    /** The name of a file with each date printed, and the rest as it is. */
    public static String fillDates(String file, long millis, ZoneId zone) {
        return FileNameWord.replaceAll(
                file, word -> word.isDate() ? new DateToken(word.options(), zone).print(millis) : word.text());
    }

    private void addText(String text) {
        pieces.add((millis, count) -> text);
        regex.append(Pattern.quote(text));
    }

    private void addCount(int digits) {
        pieces.add((millis, count) -> String.format(Locale.ROOT, "%0" + digits + "d", count));
        regex.append(counted ? "\\d+" : "(?<zeros>0*)(?<count>\\d{1,9})");
        countDigits = counted ? countDigits : digits;
        counted = true;
    }

    private void addDate(DateToken date) {
        pieces.add((millis, count) -> date.print(millis));
        regex.append("(?<date" + dates.size() + ">" + date.regex() + ")");
        dates.add(date);
    }

    /** The folder above the first word. */
    Path base() {
        return base;
    }

    /** The one that the pattern's ending asks for. */
    Compression compression() {
        return compression;
    }

    boolean isCounted() {
        return counted;
    }

    List<DateToken> dates() {
        return dates;
    }

    Path path(long millis, int count) {
        String name = pieces.stream().map(piece -> piece.text(millis, count)).collect(Collectors.joining());
        return base.resolve(counted || count == 0 ? name : name + "." + count);
    }

    /** The file's name with that text in the place of the count. */
    String fileNameWith(String count) {
        return FileNameWord.replaceAll(rest.substring(rest.lastIndexOf('/') + 1), word -> count);
    }

    /** The pattern itself, by which two can be told apart. What a path cannot hold of a date's format is replaced. */
    public Path asPath() {
        return base.resolve(FileNameWord.replaceAll(rest, word -> word.text().replaceAll("[*?\"<>|:]", "_")));
    }

    /** One name that stands for all of them, such as {@code app.DATE.N.log}, in a folder that does not change. */
    public Path standIn(String date) {
        String name = FileNameWord.replaceAll(rest, word -> word.isDate() ? date : "N");
        return base.resolve(name.replace('/', '-'));
    }

    /** Matches the whole path of each of its files, with slashes. */
    public String regex() {
        String folder = slashed(base);
        return Pattern.quote(folder.endsWith("/") ? folder : folder + "/") + regex;
    }

    /** The path with the separator that {@link #regex()} expects. */
    public static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    /** Empty if the file is not one of this pattern's. */
    Optional<Words> read(Path file) {
        Matcher name = anyName.matcher(slashed(base.relativize(file)));
        if (!name.matches()) {
            return Optional.empty();
        }
        List<String> texts = IntStream.range(0, dates.size())
                .mapToObj(i -> name.group("date" + i))
                .toList();
        String count = name.group("count");
        boolean paddedAlike = counted
                ? name.group("zeros").length() == Math.max(0, countDigits - count.length())
                : count == null || !count.startsWith("0");
        boolean realDates =
                IntStream.range(0, dates.size()).allMatch(i -> dates.get(i).isDate(texts.get(i)));
        return Optional.of(new Words(texts, count == null ? 0 : Integer.parseInt(count), paddedAlike && realDates));
    }

    /** The schedule that the finest field of the dates implies. */
    Schedule impliedSchedule() {
        for (String rule : List.of("s:1s", "m:1m", "HhKk:1h", "a:noon", "dDEec:midnight", "wW:week", "MLyuY:month")) {
            String[] lettersAndPeriod = rule.split(":", 2);
            for (DateToken date : dates) {
                if (!date.isAuxiliary() && date.hasAnyLetterOf(lettersAndPeriod[0])) {
                    return schedule(lettersAndPeriod[1], date.zone());
                }
            }
        }
        return Schedule.NEVER;
    }

    /** Only a week asks the locale, whose data are slow to load. */
    private static Schedule schedule(String period, ZoneId zone) {
        return switch (period) {
            case "noon" -> Schedule.halfDays(zone);
            case "week" ->
                Schedule.parse(
                        WeekFields.of(Locale.getDefault()).getFirstDayOfWeek().name(), zone);
            default -> Schedule.parse(period, zone);
        };
    }
}
