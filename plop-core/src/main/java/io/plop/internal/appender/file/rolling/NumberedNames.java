package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code app.log.1} is the newest archive, and each roll moves the others up by one. */
final class NumberedNames implements ArchiveNames {
    private static final String ENDING = "\\.([1-9]\\d{0,5})" + Compression.ANY_SUFFIX;

    private final Path file;
    private final Pattern numbered;

    NumberedNames(Path file) {
        this.file = file;
        this.numbered = Pattern.compile(Pattern.quote(String.valueOf(file.getFileName())) + ENDING);
    }

    @Override
    public Path makeRoom(long begun, Compression compression) throws IOException {
        List<Path> archives = list();
        for (int i = archives.size() - 1; i >= 0; i--) {
            Path archive = archives.get(i);
            Files.move(archive, named(numberOf(archive) + 1, Compression.of(archive.toString())));
        }
        return named(1, compression);
    }

    @Override
    public String entryName(long begun) {
        return String.valueOf(file.getFileName());
    }

    @Override
    public String regex() {
        return Pattern.quote(FileNamePattern.slashed(file)) + ENDING;
    }

    private Path named(int number, Compression compression) {
        return file.resolveSibling(file.getFileName() + "." + number + compression.suffix());
    }

    /** The unbroken run from 1. A hand-saved {@code app.log.2023} is no archive, and a shift cut short heals itself. */
    @Override
    public List<Path> list() throws IOException {
        List<Path> run = new ArrayList<>();
        if (!Files.isDirectory(file.resolveSibling("."))) {
            return run;
        }
        Map<Integer, List<Path>> byNumber = new HashMap<>();
        try (Stream<Path> siblings = Files.list(file.resolveSibling("."))) {
            siblings.forEach(each -> byNumber.computeIfAbsent(numberOf(each), number -> new ArrayList<>())
                    .add(each.normalize()));
        }
        for (int number = 1; byNumber.containsKey(number); number++) {
            run.addAll(byNumber.get(number));
        }
        return run;
    }

    private int numberOf(Path archive) {
        Matcher name = numbered.matcher(archive.getFileName().toString());
        return name.matches() ? Integer.parseInt(name.group(1)) : 0;
    }
}
