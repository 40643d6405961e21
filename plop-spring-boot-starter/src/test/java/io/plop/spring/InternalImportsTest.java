package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InternalImportsTest {
    /** A type's full name outside a string, as in an import. A nested type counts as the one around it. */
    private static final Pattern INTERNAL_TYPE = Pattern.compile("(?<!\")io\\.plop\\.internal\\.[a-z0-9.]+[A-Z]\\w*");

    @Test
    void theStarterUsesFewDoorsIntoTheCore() throws IOException {
        Set<String> named = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path source : files.filter(Files::isRegularFile).toList()) {
                INTERNAL_TYPE.matcher(Files.readString(source)).results().forEach(name -> named.add(name.group()));
            }
        }

        assertThat(named).hasSizeBetween(1, 25);
    }
}
