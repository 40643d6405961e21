package io.plop.internal.appender.file.rolling;

import io.plop.internal.spi.text.Gzip;
import io.plop.internal.support.file.FileAccess;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** How archives are packed. */
enum Compression {
    NONE(""),
    GZIP(".gz"),
    ZIP(".zip");

    /** Archives from before a change of compression are still this appender's. */
    static final String ANY_SUFFIX = "(?:\\.gz|\\.zip)?";

    /** On logs this takes a fifth less time than the usual 6, and 1% more room. */
    private static final int LEVEL = 5;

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

    static String strip(String fileName) {
        return fileName.substring(0, fileName.length() - of(fileName).suffix.length());
    }

    /** The files of that name, packed or not. */
    static List<Path> existing(Path plain) {
        return Stream.of(values())
                .map(each -> each.named(plain))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    Path named(Path plain) {
        return plain.resolveSibling(plain.getFileName() + suffix);
    }

    /** Packs the file and then deletes it. The packed file, which this returns, is never there in part. */
    Path replace(Path source, String entryName, Runnable meanwhile) throws IOException {
        Path partial = source.resolveSibling(source.getFileName() + ".tmp");
        try {
            Files.deleteIfExists(partial);
            FileAccess.of(source).create(partial);
            pack(source, partial, entryName, meanwhile);
            Files.move(partial, named(source), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        Files.delete(source);
        return named(source);
    }

    /** Whether {@code packed} unpacks to just what {@code plain} holds. */
    boolean holds(Path packed, Path plain) {
        try (InputStream file = new FileInputStream(packed.toFile());
                InputStream unpacked = this == ZIP ? new ZipInputStream(file) : new GZIPInputStream(file, 1 << 16);
                InputStream wanted = new FileInputStream(plain.toFile())) {
            if (unpacked instanceof ZipInputStream zip && zip.getNextEntry() == null) {
                return false;
            }
            byte[] part;
            do {
                part = wanted.readNBytes(1 << 16);
                if (!Arrays.equals(part, unpacked.readNBytes(1 << 16))) {
                    return false;
                }
            } while (part.length > 0);
            return true;
        } catch (IOException cutShort) {
            return false;
        }
    }

    /** Packs {@code source} into {@code target}, which is on the disk when this returns. */
    private void pack(Path source, Path target, String entryName, Runnable meanwhile) throws IOException {
        try (InputStream in = new FileInputStream(source.toFile());
                FileOutputStream file = new FileOutputStream(target.toFile());
                DeflaterOutputStream packed =
                        this == ZIP ? new ZipOutputStream(file) : new Gzip(file, 1 << 16, LEVEL)) {
            if (packed instanceof ZipOutputStream zip) {
                zip.setLevel(LEVEL);
                zip.putNextEntry(new ZipEntry(entryName));
            }
            byte[] part = new byte[1 << 16];
            for (int read = in.read(part); read > 0; read = in.read(part)) {
                packed.write(part, 0, read);
                meanwhile.run();
            }
            packed.finish();
            file.getFD().sync();
        }
        Files.setLastModifiedTime(target, Files.getLastModifiedTime(source));
    }
}
