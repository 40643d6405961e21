package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a main class on a class path of the test's choosing. */
final class ChildJvm {
    static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));

    private ChildJvm() {}

    static boolean isLogback(String entry) {
        return new File(entry).getName().matches("logback-(classic|core).*");
    }

    /** As Maven leaves it once the starter is added. */
    static List<String> withoutLogback() {
        return CLASS_PATH.stream()
                .filter(entry -> !entry.contains("logback-classic"))
                .toList();
    }

    static boolean isPlop(String entry) {
        return entry.matches(".*plop-[\\w-]+(.target.classes|-\\d[\\w.-]*\\.jar)");
    }

    /** Returns the lines of standard output and standard error. */
    static List<String> run(
            Path folder, List<String> classPath, List<String> options, Class<?> main, String... arguments)
            throws Exception {
        return run(0, folder, classPath, options, main, arguments);
    }

    /** Returns all that an application has printed whose start must fail. */
    static String refused(Path folder, List<String> classPath, List<String> options, Class<?> main, String... arguments)
            throws Exception {
        return String.join("\n", run(1, folder, classPath, options, main, arguments));
    }

    private static List<String> run(
            int exitCode, Path folder, List<String> classPath, List<String> options, Class<?> main, String... arguments)
            throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                String.join(File.pathSeparator, classPath)));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        Path out = folder.resolve("out");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(out)).isEqualTo(exitCode);
        return Files.readAllLines(out);
    }
}
