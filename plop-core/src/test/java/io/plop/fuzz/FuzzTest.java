package io.plop.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer on {@link FuzzTarget}: briefly and seeded, or under the profile {@code fuzz} for {@code fuzz.seconds}. */
@Tag("slow")
class FuzzTest {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 0);

    /** They object to a regular expression or a class name from the input, which a configuration is meant to give. */
    private static final List<String> UNFIT_DETECTORS =
            List.of("RegexInjection", "RegexRoadblocks", "ReflectiveCall", "FilePathTraversal");

    /** The heap and {@code -timeout} are the bounds on memory and time. */
    @Test
    void anyInputGivesAResultOrAClearError(@TempDir Path folder) throws Exception {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (Parser parser : Parser.values()) {
            for (String sample : parser.samples) {
                Files.writeString(
                        corpus.resolve(parser + "-" + parser.samples.indexOf(sample)),
                        (char) parser.ordinal() + sample,
                        UTF_8);
            }
        }
        List<String> command = ChildJvm.command(
                folder,
                Jazzer.class,
                "-Xmx192m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-OmitStackTraceInFastThrow",
                "-Djdk.attach.allowAttachSelf=true");
        command.addAll(List.of(
                "--target_class=" + FuzzTarget.class.getName(),
                "--instrumentation_includes=io.plop.internal.**",
                "--custom_hook_includes=io.plop.internal.**",
                "--disabled_hooks="
                        + String.join(
                                File.pathSeparator,
                                UNFIT_DETECTORS.stream()
                                        .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
                                        .toList()),
                "-max_len=4096",
                "-timeout=20"));
        command.addAll(
                SECONDS > 0
                        ? List.of("-max_total_time=" + SECONDS, "--keep_going=50")
                        : List.of("-seed=1", "-runs=1500"));
        command.add(corpus.toString());
        Path output = folder.resolve("output");

        Process jazzer = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(SECONDS + 300L, TimeUnit.SECONDS)).isTrue();
        } finally {
            jazzer.destroyForcibly();
        }

        List<String> lines = Files.readString(output, ISO_8859_1)
                .lines()
                .filter(line -> !line.matches("(?s)(INFO:|Plop:|\\t(?!at )|#\\d+\\t(NEW|REDUCE)).*"))
                .toList();
        lines.forEach(System.out::println);
        assertThat(lines).noneMatch(line -> line.startsWith("== ")).anyMatch(line -> line.matches("#\\d+\\tDONE.*"));
        assertThat(jazzer.exitValue()).isZero();
    }
}
