package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;

/** Counts the lines that a JVM has written since the last count. A run that lost or doubled one is void. */
final class LineCount {
    private final Lane lane;
    private final Map<Path, Long> counted = new HashMap<>();

    LineCount(Lane lane) {
        this.lane = lane;
    }

    /** Counts the lines that have the mark, and returns the last ones, enough for one of each kind of call. */
    List<String> check(String glob, String mark, long expected) throws IOException {
        long found = 0;
        List<String> last = new ArrayList<>();
        for (Path file : files(glob)) {
            try (BufferedReader lines = new BufferedReader(new InputStreamReader(newPart(file), ISO_8859_1))) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    if (line.contains(mark)
                            && !line.contains(LastLine.TEXT)
                            && ++found > expected - ServiceCalls.KINDS) {
                        last.add(line);
                    }
                }
            }
        }
        if (found != expected) {
            throw new IOException(
                    "The run is void: " + lane.label + " wrote " + found + " of " + expected + " lines to " + glob);
        }
        return last;
    }

    /** Archives come first, so that the last lines are the newest. */
    private NavigableSet<Path> files(String glob) throws IOException {
        Path path = lane.file(glob);
        NavigableSet<Path> files = new TreeSet<>(
                Comparator.comparing((Path file) -> !isArchive(file)).thenComparing(Comparator.naturalOrder()));
        try (DirectoryStream<Path> matches =
                Files.newDirectoryStream(path.getParent(), path.getFileName().toString())) {
            matches.forEach(files::add);
        }
        return files;
    }

    private static boolean isArchive(Path file) {
        return file.toString().endsWith(".gz");
    }

    private InputStream newPart(Path file) throws IOException {
        InputStream in = Files.newInputStream(file);
        in.skipNBytes(counted.getOrDefault(file, 0L));
        counted.put(file, Files.size(file));
        return isArchive(file) ? new GZIPInputStream(in, 1 << 16) : in;
    }
}
