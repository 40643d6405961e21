package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Lines that can be checked one by one: each writer counts from 0, and a line's padding follows from its number. */
public final class Sequences {
    private final Map<String, Long> counts = new TreeMap<>();

    public static String line(String writer, long number, int longestPadding) {
        long mixed = ((number + 1) * 0x9E3779B97F4A7C15L) >>> 33;
        int padding = (int) (mixed % 512 == 0 ? longestPadding : mixed % 40);
        return writer + " " + number + " " + padding + " " + "x".repeat(padding) + ".";
    }

    /** Fails unless the line is whole and is its writer's next. */
    public void accept(String line) {
        String[] parts = line.split(" ", -1);
        long expected = counts.merge(parts[0], 1L, Long::sum) - 1;
        boolean right = parts.length == 4
                && parts[1].equals(Long.toString(expected))
                && parts[3].equals("x".repeat(Integer.parseInt(parts[2])) + ".");
        if (!right) {
            throw new AssertionError("expected line " + expected + " of its writer, but found: "
                    + line.substring(0, Math.min(200, line.length())));
        }
    }

    /** How many lines each writer has in that folder's files. */
    public static Map<String, Long> countIn(Path folder) throws IOException {
        Sequences sequences = new Sequences();
        forEachLine(folder, sequences::accept);
        return sequences.counts;
    }

    /** Reads {@code app.0.log}, {@code app.1.log} and so on, packed or not, and then {@code app.log} if there is one. */
    public static void forEachLine(Path folder, Consumer<String> reader) throws IOException {
        for (int index = 0; ; index++) {
            Path plain = folder.resolve("app." + index + ".log");
            Path archive = Files.exists(plain) ? plain : Path.of(plain + ".gz");
            if (!Files.exists(archive)) {
                break;
            }
            read(archive, reader);
        }
        if (Files.exists(folder.resolve("app.log"))) {
            read(folder.resolve("app.log"), reader);
        }
    }

    private static void read(Path file, Consumer<String> reader) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
                BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8))) {
            lines.lines().forEach(reader);
        }
    }
}
