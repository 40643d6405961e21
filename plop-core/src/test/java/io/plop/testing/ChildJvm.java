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

    /** Runs in {@code folder}, which is also on the class path. */
    public static ChildJvm run(Path folder, Class<?> main, String... jvmOptions)
            throws IOException, InterruptedException {
        return run(folder, command(folder, main, jvmOptions));
    }

    /** The quick compiler alone starts sooner. A child that needs the other one passes {@code -XX:TieredStopAtLevel=4}. */
    public static List<String> command(Path folder, Class<?> main, String... jvmOptions) {
        List<String> command = new ArrayList<>(List.of(java(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(jvmOptions));
        command.addAll(
                List.of("-cp", folder + File.pathSeparator + System.getProperty("java.class.path"), main.getName()));
        return command;
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    public static ChildJvm run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "child", ".out");
        Path err = Files.createTempFile(folder, "child", ".err");
        Process child = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("the child ended").isTrue();
        } finally {
            child.destroyForcibly();
        }
        return new ChildJvm(child.exitValue(), text(out), text(err));
    }

    private static String text(Path file) throws IOException {
        String text = Files.readString(file).replace(System.lineSeparator(), "\n");
        Files.delete(file);
        return text;
    }
}
