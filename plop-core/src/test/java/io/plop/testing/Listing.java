package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;

/** What a folder holds. */
public final class Listing {

    private Listing() {}

    /** Every file as {@code name=content}, unpacked, but for locks and journals. A zip's name is followed by {@code !entry}. */
    public static List<String> of(Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                if (!name.matches("(.*/)?\\.[^/]*\\.(lock|journal)")) {
                    files.add(name + contentOf(file));
                }
            }
        }
        return files;
    }

    private static String contentOf(Path file) throws IOException {
        String name = file.toString();
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = name.endsWith(".gz")
                        ? new GZIPInputStream(raw)
                        : name.endsWith(".zip") ? new ZipInputStream(raw) : raw) {
            String entry =
                    in instanceof ZipInputStream zip ? "!" + zip.getNextEntry().getName() : "";
            return entry + "=" + new String(in.readAllBytes(), UTF_8);
        }
    }
}
