package io.plop.internal.appender.file.rolling;

import io.plop.internal.config.Values;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Archives named by a template with {@code %d{format}} for the period's start and {@code %i} for a count from 0, as in
 * Logback. Without {@code %i}, a period's second archive gets {@code .1} and so on. None is ever renamed or overwritten.
 */
final class TemplateNames implements ArchiveNames {
    private static final Pattern TOKEN = Pattern.compile("%i|%d(?:ate)?(?:\\{([^},]*)(?:,([^}]*))?})?");
    private static final long SAMPLE_TIME = 1_700_000_000_000L;

    private final Path live;
    private final Path base;
    private final int depth;
    private final boolean counted;
    private final List<Piece> pieces = new ArrayList<>();
    private final Pattern anyArchive;
    private String periodFormat = "";
    private ZoneId periodZone;

    private interface Piece {
        String text(long start, String index);
    }

    /** Takes an absolute template. Throws {@code IllegalArgumentException} if it is malformed. */
    TemplateNames(String template, Path live, ZoneId zone) {
        String whole = template.replace(File.separatorChar, '/');
        Matcher first = TOKEN.matcher(whole);
        if (!first.find()) {
            throw new IllegalArgumentException("needs %d{...} for the date or %i for a count");
        }
        int baseEnd = whole.lastIndexOf('/', first.start()) + 1;
        String rest = whole.substring(
                baseEnd, whole.length() - Compression.of(whole).suffix().length());
        this.live = live;
        this.base = Path.of(whole.substring(0, baseEnd)).normalize();
        this.counted = rest.contains("%i");
        this.periodZone = zone;
        StringBuilder regex = new StringBuilder();
        Matcher token = TOKEN.matcher(rest);
        int copied = 0;
        while (token.find()) {
            addLiteral(rest.substring(copied, token.start()), regex);
            if (token.group().equals("%i")) {
                pieces.add((start, index) -> index);
                regex.append("(\\d{1,9})");
            } else {
                addDate(token, zone, regex);
            }
            copied = token.end();
        }
        addLiteral(rest.substring(copied), regex);
        this.anyArchive = Pattern.compile(regex + (counted ? "" : "(?:\\.(\\d{1,9}))?") + Compression.ANY_SUFFIX);
        this.depth = name(SAMPLE_TIME, 0).split("/", -1).length;
    }

    private void addLiteral(String text, StringBuilder regex) {
        pieces.add((start, index) -> text);
        regex.append(Pattern.quote(text));
    }

    /** The second option is a zone, or {@code aux} for a date that does not set the period. */
    private void addDate(Matcher token, ZoneId zone, StringBuilder regex) {
        String format = token.group(1) == null || token.group(1).isBlank()
                ? "yyyy-MM-dd"
                : token.group(1).strip();
        String option = Objects.requireNonNullElse(token.group(2), "").strip();
        boolean auxiliary = option.equalsIgnoreCase("aux");
        ZoneId ownZone = option.isEmpty() || auxiliary ? zone : Values.convert(option, ZoneId.class);
        TimeFormat date = JavaDates.compile(format, ownZone, Locale.ENGLISH);
        if (!auxiliary) {
            periodFormat += format.replaceAll("'[^']*'", "");
            periodZone = ownZone;
        }
        pieces.add((start, index) -> date.format(start));
        Matcher run = Pattern.compile("(\\d+)|(\\p{L}+)|.").matcher(date.format(SAMPLE_TIME));
        while (run.find()) {
            // A one-letter field such as "d" has fewer digits on some days.
            String digits = format.matches(".*(?<![a-zA-Z])[a-zA-Z](?![a-zA-Z']).*")
                    ? "\\d+"
                    : "\\d{" + run.group().length() + "}";
            regex.append(run.group(1) != null ? digits : run.group(2) != null ? "\\p{L}+" : Pattern.quote(run.group()));
        }
    }

    /** The schedule that the finest field of the date implies. */
    Optional<Schedule> impliedSchedule() {
        return Stream.of("s:1s", "m:1m", "HhKk:1h", "a:12h", "dDE:midnight", "wW:sunday", "MLyuY:month")
                .map(rule -> rule.split(":", 2))
                .filter(rule -> rule[0].chars().anyMatch(letter -> periodFormat.indexOf(letter) >= 0))
                .findFirst()
                .map(rule -> Schedule.parse(rule[1], periodZone));
    }

    private String name(long start, int index) {
        String name = pieces.stream()
                .map(piece -> piece.text(start, Integer.toString(index)))
                .collect(Collectors.joining());
        return counted || index == 0 ? name : name + "." + index;
    }

    /** One past the highest count in use, since a lower one may be free only because it was pruned. */
    @Override
    public Path makeRoom(long start, Compression compression) throws IOException {
        int next = 0;
        for (Path archive : list()) {
            int index = indexOf(archive);
            if (relative(archive)
                    .equals(name(start, index)
                            + Compression.of(archive.toString()).suffix())) {
                next = Math.max(next, index + 1);
            }
        }
        Path free = base.resolve(name(start, next) + compression.suffix());
        while (Files.exists(free)) {
            free = base.resolve(name(start, ++next) + compression.suffix());
        }
        Files.createDirectories(free.resolveSibling("."));
        return free;
    }

    @Override
    public List<Path> list() throws IOException {
        if (!Files.isDirectory(base)) {
            return List.of();
        }
        Map<Path, Long> written = new HashMap<>();
        Files.walkFileTree(base, Set.of(FileVisitOption.FOLLOW_LINKS), depth, new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult visitFile(Path each, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && !each.equals(live) && indexOf(each) >= 0) {
                    written.put(each, attributes.lastModifiedTime().toMillis());
                }
                return FileVisitResult.CONTINUE;
            }

            /** Other programs' files come and go, or cannot be read. */
            @Override
            public FileVisitResult visitFileFailed(Path each, IOException failure) {
                return FileVisitResult.CONTINUE;
            }
        });
        Comparator<Path> oldestFirst = Comparator.<Path>comparingLong(each -> written.getOrDefault(each, 0L))
                .thenComparing(this::withoutIndex)
                .thenComparingInt(this::indexOf);
        return written.keySet().stream().sorted(oldestFirst.reversed()).toList();
    }

    @Override
    public void delete(Path archive) throws IOException {
        Files.deleteIfExists(archive);
        // The template's own folders go with their last archive; one that is not empty stays.
        Path folder = archive.getParent();
        while (folder != null && !folder.equals(base) && folder.toFile().delete()) {
            folder = folder.getParent();
        }
    }

    private String relative(Path archive) {
        return base.relativize(archive).toString().replace(File.separatorChar, '/');
    }

    /** The archive's count, or -1 if the file is not one of this template's. */
    private int indexOf(Path archive) {
        Matcher name = anyArchive.matcher(relative(archive));
        return !name.matches() ? -1 : name.group(1) == null ? 0 : Integer.parseInt(name.group(1));
    }

    private String withoutIndex(Path archive) {
        String relative = relative(archive);
        Matcher name = anyArchive.matcher(relative);
        return name.matches() && name.group(1) != null
                ? relative.substring(0, name.start(1) - (counted ? 0 : 1))
                : relative.substring(
                        0, relative.length() - Compression.of(relative).suffix().length());
    }
}
