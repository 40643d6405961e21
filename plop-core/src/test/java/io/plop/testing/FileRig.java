package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A rig for tests of what is left in the folder. */
public abstract class FileRig extends Rig {

    /** Declares the appender {@code a}, which writes {@code message;}. Spaces part the options. */
    protected final void file(String type, String options) {
        configure(config ->
                config.appender("a", type, it -> set(it.pattern("%m;"), options.split(" (?=[\\w.-]+=)", -1))));
    }

    /** Leaves a file as an earlier run would. */
    protected final void existing(String name, String text, String written) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        assertThat(write(name, text.getBytes(UTF_8))
                        .toFile()
                        .setLastModified(Instant.parse(written).toEpochMilli()))
                .isTrue();
    }

    protected static void assertHoldEachNumberOnce(List<String> files, int until) {
        assertThat(files.stream()
                        .flatMap(file -> Stream.of(file.split("=", 2)[1].split(";", -1)))
                        .filter(line -> !line.isEmpty())
                        .sorted()
                        .toList())
                .isEqualTo(numbers(0, until).stream().sorted().toList());
    }

    /** Shuts down, and gives {@link Listing#of} the folder. Nothing may have been reported. */
    protected final List<String> files() throws IOException {
        engine.shutdown();
        assertThat(err()).isEmpty();
        return Listing.of(folder);
    }

    /** The names in the folder, in order and without the locks. */
    protected final List<String> names() {
        return Stream.of(folder.toFile().list((parent, name) -> !name.endsWith(".lock")))
                .sorted()
                .toList();
    }
}
