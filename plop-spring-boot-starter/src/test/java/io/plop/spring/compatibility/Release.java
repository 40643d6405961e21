package io.plop.spring.compatibility;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What was recorded of a release, in its folder. {@code CONTRIBUTING.md} says how to add one. */
public record Release(String version) {
    /** For {@code @MethodSource}. */
    public static final String ALL = "io.plop.spring.compatibility.Release#all";

    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final String RECORDING = System.getProperty("baseline");

    /** Every release, or only the one that is being recorded. */
    public static List<Release> all() throws IOException {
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

    /** The lines of a baseline. Recording takes them from {@code today}, and never replaces a file. */
    public List<String> baseline(String name, Callable<? extends Collection<String>> today) throws Exception {
        Path file = path(name);
        if (isBeingRecorded()) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, String.join("\n", today.call()) + "\n", CREATE_NEW);
        }
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).as("%s", file).isNotEmpty();
        return lines;
    }

    /** Fails with the lines of the baseline that today's lack. Further ones are additions. */
    public void assertKept(String name, Collection<String> today) throws Exception {
        assertUnbroken(baseline(name, () -> today).stream()
                .filter(line -> !today.contains(line))
                .toList());
    }

    public void assertUnbroken(List<String> breaks) {
        if (!breaks.isEmpty()) {
            throw new AssertionError("This breaks what was written for %s; see CONTRIBUTING.md:\n  %s"
                    .formatted(version, String.join("\n  ", breaks)));
        }
    }

    @Override
    public String toString() {
        return version;
    }
}
