package io.plop.internal.support.file;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.function.BiConsumer;

/** Lists folders in which other programs' files come and go, or cannot be read. */
public final class Folders {
    private Folders() {}

    /** Gives each file down to that depth, at which a folder counts as a file. What cannot be read is left out. */
    public static void walk(
            Path folder, int depth, BiConsumer<Path, BasicFileAttributes> each, FileVisitOption... options)
            throws IOException {
        Files.walkFileTree(folder, Set.of(options), depth, new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                each.accept(file, attributes);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return FileVisitResult.CONTINUE;
            }
        });
    }
}
