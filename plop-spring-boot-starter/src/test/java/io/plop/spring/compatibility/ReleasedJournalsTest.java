package io.plop.spring.compatibility;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import org.xml.sax.InputSource;

/** What a release left in a journal is printed by {@code recover}, and delivered, as that release would have done. */
class ReleasedJournalsTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void recordJournals() throws Exception {
        for (Release release : Release.all()) {
            if (release.isBeingRecorded()) {
                for (SampleJournal sample : SampleJournal.values()) {
                    JournalWriter.record(sample, release.path(sample.folder()));
                }
            }
        }
    }

    /** A release has no journal of a kind that came after it. */
    static Stream<Arguments> samples() throws IOException {
        List<Arguments> samples = new ArrayList<>();
        for (Release release : Release.all()) {
            try (Stream<Path> folders = Files.list(release.path("journals"))) {
                folders.sorted().forEach(each -> samples.add(Arguments.of(release, SampleJournal.in(each))));
            }
        }
        return samples.stream();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aJournalIsReplayedWholeAndOnce(Release release, SampleJournal sample) throws Exception {
        copy(release, sample);

        String arrived = Replay.of(sample, folder);

        assertRecorded(release, sample.folder() + "/replayed.txt", arrived);
        assertThat(folder).isDirectoryNotContaining("glob:**.{set-aside-*,large}");
        String again = Replay.of(sample, folder);
        assertThat(again).as("after a second start").isEqualTo(sample.type().equals("file") ? arrived : "");
    }

    @ParameterizedTest
    @MethodSource("samples")
    void recoverPrintsItAndChangesNothing(Release release, SampleJournal sample) throws Exception {
        Path journal = copy(release, sample);

        ChildJvm recovered = run("recover", SampleJournal.JOURNAL);

        assertThat(recovered.exitCode()).as("%s", recovered).isZero();
        assertRecorded(
                release, sample.folder() + "/recovered.txt", recovered.out() + "-- standard error\n" + recovered.err());
        assertThat(journal).hasSameBinaryContentAs(release.path(sample.folder()).resolve(SampleJournal.JOURNAL));
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void recoverTellsItsFailuresByExitCode(Release release) throws Exception {
        Path journal = copy(release, SampleJournal.TEXT);

        assertFails(2, "recover <journal>", run());
        assertFails(1, "missing", run("recover", "missing"));
        try (FileChannel inUse = FileChannel.open(journal, READ, WRITE)) {
            assertThat(inUse.lock()).isNotNull();
            assertFails(1, "in use", run("recover", SampleJournal.JOURNAL));
        }

        byte[] bytes = Files.readAllBytes(journal);
        bytes[new String(bytes, ISO_8859_1).indexOf("plain")]++;
        Files.write(journal, bytes);
        ChildJvm damaged = run("recover", SampleJournal.JOURNAL);
        assertFails(1, "damaged", damaged);
        assertThat(damaged.out()).doesNotContain("lain").contains("order 7 failed");
    }

    private static void assertFails(int exitCode, String reason, ChildJvm command) {
        assertThat(command.exitCode()).as("%s", command).isEqualTo(exitCode);
        assertThat(command.err()).contains(reason);
    }

    private static void assertRecorded(Release release, String name, String text) throws Exception {
        List<String> lines = text.lines().toList();
        assertThat(String.join("\n", lines))
                .as("%s", release.path(name))
                .isNotBlank()
                .isEqualTo(String.join("\n", release.baseline(name, lines)));
    }

    private Path copy(Release release, SampleJournal sample) throws IOException {
        FileSystemUtils.copyRecursively(release.path(sample.folder()), folder);
        return folder.resolve(SampleJournal.JOURNAL);
    }

    /** The core's jar alone. Before it is packaged, its classes with the main class that the jar will name. */
    private ChildJvm run(String... arguments) throws Exception {
        Path core = ReleasedApiTest.homeOf(Plop.class);
        List<String> command = new ArrayList<>(List.of(ChildJvm.java(), "-XX:TieredStopAtLevel=1"));
        if (Files.isDirectory(core)) {
            String main = XPathFactory.newInstance()
                    .newXPath()
                    .evaluate("//*[local-name()='mainClass']", new InputSource("../plop-core/pom.xml"));
            command.addAll(List.of("-cp", core.toString(), main));
        } else {
            command.addAll(List.of("-jar", core.toString()));
        }
        command.addAll(List.of(arguments));
        return ChildJvm.run(folder, command);
    }
}
