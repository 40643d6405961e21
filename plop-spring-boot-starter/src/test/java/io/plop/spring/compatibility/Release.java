package io.plop.spring.compatibility;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What was recorded of a release, in its folder. {@code CONTRIBUTING.md} says how to add one. */
public record Release(String version) {
    /** For {@code @MethodSource}. */
    static final String ALL = "io.plop.spring.compatibility.Release#all";

    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final String RECORDING = System.getProperty("baseline");

    /** Every release, or only the one that is being recorded. */
    static List<Release> all() throws IOException {
        if (RECORDING != null) {
            return List.of(new Release(RECORDING));
        }
        try (Stream<Path> folders = Files.list(RELEASED)) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
        }
    }

    boolean isBeingRecorded() {
        return version.equals(RECORDING);
    }

    Path path(String name) {
        return RELEASED.resolve(version).resolve(name);
    }

    /** The lines of a file of this release. Recording takes them from {@code today}, and never replaces a file. */
    List<String> baseline(String name, List<String> today) throws IOException {
        Path file = path(name);
        if (isBeingRecorded()) {
            Files.writeString(file, String.join("\n", today) + "\n", CREATE_NEW);
        }
        return Files.readAllLines(file);
    }

    /** The lines of a list that covers all releases. */
    public static List<String> released(String name) throws IOException {
        List<String> lines = Files.readAllLines(RELEASED.resolve(name));
        assertThat(lines).as(name).isNotEmpty();
        return lines;
    }

    /** When a release is being recorded, replaces such a list. Call it once the old one has been found to hold. */
    public static void record(String name, Collection<String> today) throws IOException {
        if (RECORDING != null) {
            Files.writeString(RELEASED.resolve(name), String.join("\n", today) + "\n");
        }
    }

    @Override
    public String toString() {
        return version;
    }
}
