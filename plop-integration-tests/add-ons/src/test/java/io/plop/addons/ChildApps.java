package io.plop.addons;

import io.plop.testing.ChildJvm;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Runs an application in a {@link ChildJvm}, with or without Logback. */
final class ChildApps {
    private ChildApps() {}

    static boolean isLogback(String entry) {
        return new File(entry).getName().matches("logback-(classic|core).*");
    }

    /** As Maven leaves it once the starter is added. */
    static List<String> withoutLogback() {
        return ChildJvm.CLASS_PATH.stream()
                .filter(entry -> !entry.contains("logback-classic"))
                .toList();
    }

    /** Returns the lines of standard output and standard error. */
    static List<String> run(
            Path folder, List<String> classPath, List<String> options, Class<?> main, String... arguments)
            throws Exception {
        return ChildJvm.printed(0, folder, ChildJvm.command(classPath, options, main, arguments))
                .lines()
                .toList();
    }

    /** Returns all that an application has printed whose start must fail. */
    static String refused(Path folder, List<String> classPath, List<String> options, Class<?> main, String... arguments)
            throws Exception {
        return ChildJvm.printed(1, folder, ChildJvm.command(classPath, options, main, arguments));
    }
}
