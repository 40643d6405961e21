package io.plop.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a main class did in a JVM of its own. */
public record ChildJvm(int exitCode, String out, String err) {
    /** That of the tests. */
    public static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));

    /** Runs in {@code folder}, which is also on the class path. */
    public static ChildJvm run(Path folder, Class<?> main, String... jvmOptions)
            throws IOException, InterruptedException {
        return run(folder, command(folder, main, jvmOptions));
    }

    public static List<String> command(Path folder, Class<?> main, String... jvmOptions) {
        return command(List.of(folder.toString(), System.getProperty("java.class.path")), List.of(jvmOptions), main);
    }

    /** The quick compiler alone starts sooner. A child that needs the other one passes {@code -XX:TieredStopAtLevel=4}. */
    public static List<String> command(
            List<String> classPath, List<String> jvmOptions, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(java(), "-XX:TieredStopAtLevel=1"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Whether that entry of a class path is one of Plop's modules. */
    public static boolean isPlop(String entry) {
        return entry.matches(".*plop-[\\w-]+(.target.classes|-\\d[\\w.-]*\\.jar)");
    }

    public static ChildJvm run(Path folder, List<String> command) throws IOException, InterruptedException {
        return run(folder, new ProcessBuilder(command));
    }

    /** Checks the exit code, and returns standard output and standard error together. */
    public static String printed(int exitCode, Path folder, List<String> command)
            throws IOException, InterruptedException {
        ChildJvm child = run(folder, new ProcessBuilder(command).redirectErrorStream(true));
        assertThat(child.exitCode()).as(child.out()).isEqualTo(exitCode);
        return child.out();
    }

    private static ChildJvm run(Path folder, ProcessBuilder program) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "child", ".out");
        Path err = Files.createTempFile(folder, "child", ".err");
        Process child = program.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        return new ChildJvm(await(child), text(out), text(err));
    }

    /** Returns its exit code. */
    public static int await(Process child) throws InterruptedException {
        try {
            assertThat(child.waitFor(10, TimeUnit.MINUTES))
                    .as("the child ended")
                    .isTrue();
        } finally {
            child.destroyForcibly();
        }
        return child.exitValue();
    }

    private static String text(Path file) throws IOException {
        String text = Files.readString(file).replace(System.lineSeparator(), "\n");
        Files.delete(file);
        return text;
    }
}
