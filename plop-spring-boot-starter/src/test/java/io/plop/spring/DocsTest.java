package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.plop.ConfigurationException;
import io.plop.spring.Manual.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.aot.AbstractAotProcessor;
import org.yaml.snakeyaml.Yaml;

/** The manual's examples load, its links lead somewhere, and it names every type and option. */
class DocsTest extends KeysRig {
    /** How a block of Kubernetes' YAML begins, which is not Spring's. */
    private static final String MANIFEST = "(?s)# In a \\w+'s spec.*";

    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");

    /** Ends a start once logging has been configured. */
    @SuppressWarnings("StaticAssignmentOfThrowable") // Its stack trace does not matter.
    private static final RuntimeException CHECKED = new IllegalStateException("far enough");

    static List<Block> configurations() throws IOException {
        return Manual.blocks("yaml|properties|xml").stream()
                .filter(block -> !block.text().startsWith("<dependency>"))
                .toList();
    }

    /** Keys that follow a Logback file under the same heading lie over that file. */
    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("configurations")
    void aConfigurationLoadsWithoutAWarning(Block example) throws IOException {
        String[] logbackFile = configurations().stream()
                .filter(block -> block.language().equals("xml")
                        && block.page().equals(example.page())
                        && block.heading().equals(example.heading()))
                .map(block -> logbackFile(block.text()))
                .toArray(String[]::new);
        boolean isManifest = example.text().matches(MANIFEST);
        if (isManifest) {
            variables.putAll(variablesOf(example.text()));
        }
        Throwable outcome = isManifest || example.language().equals("xml")
                ? check("yaml", "", logbackFile)
                : check(example.language(), example.text(), logbackFile);

        assertThat(outcome).as(example.text()).isSameAs(CHECKED);
        assertThat(warnings()).as(example.text()).isEmpty();
    }

    private String logbackFile(String xml) {
        return "--logging.config=" + write("logback-spring.xml", xml).toUri();
    }

    private static Map<String, Object> variablesOf(String manifest) {
        Map<String, List<Map<String, String>>> spec = new Yaml().load(manifest);
        return spec.getOrDefault("env", List.of()).stream()
                .collect(Collectors.toMap(each -> each.get("name"), each -> each.get("value")));
    }

    private List<String> warnings() {
        return output.getAll()
                .lines()
                .filter(line -> line.startsWith("Plop: ") || line.contains("WARN"))
                .filter(line -> !line.startsWith("Plop: the application failed to start"))
                .toList();
    }

    @Test
    void aWrongLogbackFileWouldBeNoticed() {
        assertThat(check("yaml", "", logbackFile("<configuration><roots/></configuration>")))
                .isSameAs(CHECKED);
        assertThat(warnings()).anyMatch(warning -> warning.contains("<roots> is left out"));
    }

    static List<Block> classes() throws IOException {
        return Manual.blocks("java").stream()
                .filter(block -> block.text().startsWith("public final class"))
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("classes")
    void aClassCompiles(Block example) throws IOException {
        String imports = Stream.of(
                        "io.plop",
                        "java.io",
                        "java.net",
                        "java.net.http",
                        "java.net.http.HttpRequest",
                        "java.net.http.HttpResponse",
                        "java.time",
                        "java.util",
                        "java.util.stream")
                .collect(Collectors.joining(".*; import ", "import ", ".*;"));

        Manual.compile(imports + example.text(), folder);
    }

    @Test
    void everyDependencyAndJarOfPlopsHasThisVersion() throws IOException {
        String version = Files.readString(Manual.ROOT.resolve("pom.xml"))
                .replaceFirst("(?s).*?<version>(.*?)</version>.*", "$1");
        Pattern mention = Pattern.compile("plop-[a-z-]+(?:</artifactId>\\s*<version>|[:-])(\\d+\\.\\d+\\.\\d+)");

        assertThat(Manual.blocks(".*").stream()
                        .flatMap(block -> mention.matcher(block.text()).results())
                        .map(found -> found.group(1)))
                .containsOnly(version);
    }

    @Test
    void aWrongExampleWouldBeNoticed() {
        assertThat(check("yaml", "plop.appenders.a: {type: socket, hots: x}"))
                .isInstanceOf(ConfigurationException.class);
    }

    /** As in an ahead-of-time build, which checks all but opens nothing. The examples name hosts and beans. */
    private Throwable check(String language, String text, String... arguments) {
        SpringApplication application = application();
        application.addInitializers(context -> {
            throw CHECKED;
        });
        String location = "--spring.config.location="
                + write("application." + language, text).toUri();
        System.setProperty(AbstractAotProcessor.AOT_PROCESSING, "true");
        try {
            return catchThrowable(() -> application.run(
                    Stream.concat(Stream.of(location, "--spring.profiles.active=dev"), Stream.of(arguments))
                            .toArray(String[]::new)));
        } finally {
            System.clearProperty(AbstractAotProcessor.AOT_PROCESSING);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plop.appenders.a: {%s}                          | appenders remote delivery configuration spring-boot
        plop.appenders.a: {type: console, layout: {%s}} | layouts stack-traces spring-boot
        plop.root.filters: [{%s}]                       | filters spring-boot
        """)
    void everyTypeAndItsOptionsAreDocumented(String yaml, String pages) throws IOException {
        assertThat(namesIn(pages)).containsAll(types(yaml)).containsAll(optionsOfAllTypes(yaml));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plop.%s                    | configuration spring-boot
        plop.root.%s               | configuration
        plop.renderers: [{%s}]     | configuration
        plop.masking.%s            | masking
        plop.debug-on-error.%s     | debugging
        plop.debug-for: [{%s}]     | debugging
        """)
    void everyOtherKeyIsDocumented(String yaml, String pages) throws IOException {
        List<String> keys = choices(yaml.formatted(STRANGER + ": 1"));
        assertThat(keys).isNotEmpty();
        assertThat(namesIn(pages)).containsAll(keys);
    }

    /** What stands first between backticks, as in {@code `plop.loggers.<name>`} or {@code `fsync: true`}. */
    private static Set<String> namesIn(String pages) throws IOException {
        Set<String> names = new TreeSet<>();
        for (String page : pages.split(" ", -1)) {
            Pattern.compile("`(?:plop\\.)?([a-z][\\w-]*(?:\\.[\\w-]+)*)")
                    .matcher(Files.readString(Manual.DOCS.resolve(page + ".md")))
                    .results()
                    .forEach(found -> names.add(found.group(1)));
        }
        return names;
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        for (Path page : Manual.pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target))
                            .as("the headings of %s, linked from %s", target, page)
                            .contains(link.group(2));
                }
            }
        }
    }

    @Test
    void theIndexLinksEveryPage() throws IOException {
        Path index = Manual.DOCS.resolve("README.md");
        List<Path> linked = LINK.matcher(Files.readString(index))
                .results()
                .map(link -> index.resolveSibling(link.group(1)).normalize())
                .toList();

        assertThat(Manual.pages())
                .filteredOn(page -> !page.endsWith("README.md"))
                .isSubsetOf(linked);
        assertThat(Manual.ROOT.resolve("README.md")).content().contains("(docs/README.md)");
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
