package io.plop.internal.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code app.log.1} is the newest archive, and each roll moves the others up by one. */
final class NumberedNames implements ArchiveNames {
    private final Path file;
    private final Pattern numbered;

    NumberedNames(Path file) {
        this.file = file;
        this.numbered =
                Pattern.compile(Pattern.quote(file.getFileName() + ".") + "([1-9]\\d{0,5})" + Compression.ANY_SUFFIX);
    }

    @Override
    public Path makeRoom(long start, Compression compression) throws IOException {
        List<Path> archives = list();
        // Only up to the first gap, so that a shift that was cut short is not made twice.
        int moving = 0;
        int free = 1;
        while (moving < archives.size() && numberOf(archives.get(moving)) <= free) {
            free = numberOf(archives.get(moving++)) + 1;
        }
        for (int i = moving - 1; i >= 0; i--) {
            Path archive = archives.get(i);
            Files.move(archive, named(numberOf(archive) + 1, Compression.of(archive.toString())));
        }
        return named(1, compression);
    }

    private Path named(int number, Compression compression) {
        return file.resolveSibling(file.getFileName() + "." + number + compression.suffix());
    }

    @Override
    public List<Path> list() throws IOException {
        try (Stream<Path> siblings = Files.list(file.resolveSibling("."))) {
            return siblings.map(Path::normalize)
                    .filter(each -> numberOf(each) > 0)
                    .sorted(Comparator.comparingInt(this::numberOf))
                    .toList();
        }
    }

    private int numberOf(Path archive) {
        Matcher name = numbered.matcher(archive.getFileName().toString());
        return name.matches() ? Integer.parseInt(name.group(1)) : 0;
    }
}
