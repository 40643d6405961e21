package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Compares the warnings that docs/troubleshooting.md quotes with the texts in the source code. */
class TroubleshootingPageTest {
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
    private static final Pattern WARNING = Pattern.compile(
            "\\b(?:report|reportAside|(?<=\\.)passOver|warn|warnings\\.add|warnings\\.accept)\\(((?:\"[^\"]*+\"|[^\";])*+);");
    private static final Pattern SENTENCE = Pattern.compile("\"[^\"]*[a-z] [a-z]+ [a-z][^\"]*\"");

    /** An instruction after the problem, as in "…; give it a name". The page would only repeat such a warning. */
    private static final Pattern ADVICE =
            Pattern.compile("(?i)(?:[;:,.] |\")(?:add|give|put|remove|set|use|write|name) ");

    private static final List<String> sources = new ArrayList<>();

    /** Each quotation, as its parts between the ellipses. */
    private static List<List<String>> quotations;

    @BeforeAll
    static void read() throws IOException {
        for (String module : List.of("plop-core", "plop-connectors", "plop-spring-boot-starter")) {
            try (Stream<Path> files = Files.walk(Manual.ROOT.resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sources.add(Files.readString(file).replaceAll("\"\\s+\\+ \"", ""));
                }
            }
        }
        quotations = Files.readAllLines(Manual.DOCS.resolve("troubleshooting.md")).stream()
                .dropWhile(line -> !line.equals("### The application does not build or start"))
                .filter(line -> line.startsWith("| `"))
                .flatMap(row -> QUOTED.matcher(row.split(" \\| ", 2)[0]).results())
                .map(found -> List.of(found.group(1).split("…", -1)))
                .toList();
    }

    private static boolean has(String code, List<String> quotation) {
        return quotation.stream().allMatch(code::contains);
    }

    @Test
    void plopPrintsEveryWarningThatThePageQuotes() {
        assertThat(quotations).hasSizeGreaterThan(50);
        assertThat(quotations)
                .filteredOn(quotation -> sources.stream().noneMatch(source -> has(source, quotation)))
                .isEmpty();
    }

    @Test
    void thePageQuotesEveryWarningThatDoesNotSayWhatToDo() {
        List<String> warnings = sources.stream()
                .flatMap(source -> WARNING.matcher(source).results())
                .map(found -> found.group(1))
                .filter(SENTENCE.asPredicate())
                .toList();

        assertThat(warnings).hasSizeGreaterThan(80);
        assertThat(warnings)
                .filteredOn(ADVICE.asPredicate().negate())
                .filteredOn(warning -> quotations.stream().noneMatch(quotation -> has(warning, quotation)))
                .as("warnings that need advice of their own, or a row in docs/troubleshooting.md")
                .isEmpty();
    }
}
