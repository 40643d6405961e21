package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PropertiesPageTest {
    private static final Path PAGE = Path.of("../docs/properties.md");
    private static final String REGENERATE = "mvn -pl plop-spring-boot-starter -am package -Dtest=PropertiesPageTest"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate";

    @Test
    void thePageIsUpToDate() throws IOException {
        String page = new PropertiesPage(KeysRig.metadata()).text();
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(PAGE, page);
        }

        assertThat(Files.readAllLines(PAGE))
                .as("docs/properties.md is stale. Write it again with%n%n    %s%n%n", REGENERATE)
                .containsExactlyElementsOf(page.lines().toList());
    }

    @Test
    void noDefaultIsLeftInADescription() throws IOException {
        assertThat(new PropertiesPage(KeysRig.metadata()).text().lines())
                .as("end such a key's comment with a sentence like '10s by default.'")
                .noneMatch(line -> line.matches("(?i)\\|.*(by default|\\(the default\\)).*"));
    }
}
