package io.plop.internal.bootstrap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CallPathClassesTest {
    /** What only reads a configuration or answers a command, and the remote destinations, which few applications have. */
    private static final String ELSEWHERE =
            "io\\.plop\\.internal\\.(bootstrap|config|source|pipeline\\.assembly|engine\\.management"
                    + "|appender\\.remote)\\..*";

    @Test
    void theListNamesEveryClassOfTheCallPathThatHasAnInitializer() throws Exception {
        Path classes = Path.of(Bootstrap.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Set<String> initialized = new TreeSet<>();
        try (Stream<Path> files = Files.walk(classes.resolve("io/plop"))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                String name = classes.relativize(file)
                        .toString()
                        .replace(File.separatorChar, '.')
                        .replace(".class", "");
                if (!name.matches(ELSEWHERE)
                        && Files.readString(file, ISO_8859_1).contains("<clinit>")) {
                    initialized.add(name);
                }
            }
        }

        assertThat(CallPathClasses.names())
                .as(CallPathClasses.LIST)
                .containsAll(initialized)
                // Only some compilers make a class for each switch on an enum.
                .filteredOn(name -> name.startsWith("io.plop.") && !name.matches(".*\\$\\d+"))
                .isSubsetOf(initialized);
    }
}
