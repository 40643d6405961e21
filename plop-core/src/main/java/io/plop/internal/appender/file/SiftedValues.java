package io.plop.internal.appender.file;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the MDC values that have files, also those of earlier runs, which may never be logged again. */
final class SiftedValues extends SimpleFileVisitor<Path> {
    private final TakenNames names;
    private final Predicate<String> wanted;
    private final Set<String> values = new HashSet<>();

    private SiftedValues(TakenNames names, Predicate<String> wanted) {
        this.names = names;
        this.wanted = wanted;
    }

    /** {@code template} is the live file's path for {@link TakenNames#ANY_VALUE}. */
    static Set<String> all(Path template, TakenNames names) throws IOException {
        return find(template, names, file -> true);
    }

    /** Those whose archiving an exit has cut short. */
    static Set<String> unfinished(Path template, TakenNames names) throws IOException {
        return find(template, names, file -> file.endsWith(".tmp") || file.contains(".rolled"));
    }

    private static Set<String> find(Path template, TakenNames names, Predicate<String> wanted) throws IOException {
        Path folder = template;
        while (folder.toString().contains(TakenNames.ANY_VALUE) || !Files.isDirectory(folder)) {
            if (!folder.toString().contains(TakenNames.ANY_VALUE)
                    && !folder.toString().contains("%d")) {
                return Set.of();
            }
            folder = Objects.requireNonNull(folder.getParent());
        }
        SiftedValues found = new SiftedValues(names, wanted);
        // The folder itself may be a link, but no link below it is followed.
        Files.walkFileTree(folder.resolve("."), Set.of(), template.getNameCount() - folder.getNameCount(), found);
        return found.values;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (wanted.test(file.toString())) {
            names.valuesOf(file.normalize()).filter(MdcToken::isSafe).forEach(values::add);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        return FileVisitResult.CONTINUE;
    }
}
