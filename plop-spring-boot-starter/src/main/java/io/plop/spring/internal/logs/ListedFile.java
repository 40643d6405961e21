package io.plop.spring.internal.logs;

import io.plop.internal.spi.tap.AppenderLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A file as it was when a search began. A roll may since have renamed or compressed it, which keeps its time. */
record ListedFile(AppenderLog log, Path path, BasicFileAttributes attributes) {

    /** The files of all appenders, the one that was written last first. */
    static List<ListedFile> all() throws IOException {
        List<ListedFile> files = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (AppenderLog log : AppenderLog.all()) {
            log.files().stream().filter(seen::add).forEach(path -> of(log, path).ifPresent(files::add));
        }
        files.sort(Comparator.comparingLong(ListedFile::millis).reversed());
        return files;
    }

    private static Optional<ListedFile> of(AppenderLog log, Path path) {
        try {
            return Optional.of(new ListedFile(log, path, Files.readAttributes(path, BasicFileAttributes.class)));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    private long millis() {
        return attributes.lastModifiedTime().toMillis();
    }

    /** The file that has its records now. */
    ListedFile locate() throws IOException {
        Optional<ListedFile> unchanged = of(log, path).filter(now -> isSameFile(now) && now.millis() == millis());
        if (unchanged.isPresent()) {
            return unchanged.get();
        }
        List<ListedFile> files =
                all().stream().filter(now -> now.log.name().equals(log.name())).toList();
        // A live file that has grown is the oldest of those that were written later, whether it has rolled or not.
        Optional<ListedFile> grown = files.stream()
                .filter(now -> path.equals(log.files().get(0)) && now.millis() > millis())
                .reduce((newer, older) -> older);
        return grown.filter(this::isSameFile)
                .or(() -> files.stream()
                        .filter(now -> now.millis() == millis())
                        .max(Comparator.comparing(this::isSameFile)))
                .or(() -> grown)
                .orElseThrow(() -> new IOException("it has been deleted meanwhile"));
    }

    private boolean isSameFile(ListedFile now) {
        return Objects.equals(now.attributes.fileKey(), attributes.fileKey());
    }
}
