package io.plop.internal.appender.file.rolling;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** How archives are packed. */
enum Compression {
    NONE(""),
    GZIP(".gz"),
    ZIP(".zip");

    /** Archives from before a change of compression are still this appender's. */
    static final String ANY_SUFFIX = "(?:\\.gz|\\.zip)?";

    private final String suffix;

    Compression(String suffix) {
        this.suffix = suffix;
    }

    static Compression of(String fileName) {
        return fileName.endsWith(GZIP.suffix) ? GZIP : fileName.endsWith(ZIP.suffix) ? ZIP : NONE;
    }

    String suffix() {
        return suffix;
    }

    /** Packs {@code source} into {@code target}, which is on the disk when this returns. */
    void pack(Path source, Path target, String entryName) throws IOException {
        try (InputStream in = new FileInputStream(source.toFile());
                FileOutputStream file = new FileOutputStream(target.toFile());
                DeflaterOutputStream packed =
                        this == ZIP ? new ZipOutputStream(file) : new GZIPOutputStream(file, 1 << 16)) {
            if (packed instanceof ZipOutputStream zip) {
                zip.putNextEntry(new ZipEntry(entryName));
            }
            in.transferTo(packed);
            packed.finish();
            file.getFD().sync();
        }
        Files.setLastModifiedTime(target, Files.getLastModifiedTime(source));
    }
}
