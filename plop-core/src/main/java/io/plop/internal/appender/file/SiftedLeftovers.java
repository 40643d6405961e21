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

/** Finds the MDC values whose archiving an exit has cut short, as they may never be logged again. */
final class SiftedLeftovers extends SimpleFileVisitor<Path> {
    private final TakenNames names;
    private final Set<String> values = new HashSet<>();

    private SiftedLeftovers(TakenNames names) {
        this.names = names;
    }

    /** {@code template} is the live file's path for {@link TakenNames#ANY_VALUE}. */
    static Set<String> find(Path template, TakenNames names) throws IOException {
        Path folder = template;
        while (folder.toString().contains(TakenNames.ANY_VALUE) || !Files.isDirectory(folder)) {
            if (!folder.toString().contains(TakenNames.ANY_VALUE)
                    && !folder.toString().contains("%d")) {
                return Set.of();
            }
            folder = Objects.requireNonNull(folder.getParent());
        }
        SiftedLeftovers leftovers = new SiftedLeftovers(names);
        // The folder itself may be a link, but no link below it is followed.
        Files.walkFileTree(folder.resolve("."), Set.of(), template.getNameCount() - folder.getNameCount(), leftovers);
        return leftovers.values;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        String name = file.toString();
        if (name.endsWith(".tmp") || name.contains(".rolled")) {
            names.valuesOf(file.normalize()).filter(MdcToken::isSafe).forEach(values::add);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        return FileVisitResult.CONTINUE;
    }
}
