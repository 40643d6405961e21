package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.plop.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.aot.AbstractAotProcessor;

/** The manual's examples load, its links lead somewhere, and it names every type and option. */
class DocsTest extends KeysRig {
    private static final Path README = Path.of("../README.md");
    private static final Path DOCS = Path.of("../docs");
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```(yaml|properties)\\R(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");

    /** Ends a start once logging has been configured. */
    @SuppressWarnings("StaticAssignmentOfThrowable") // Its stack trace does not matter.
    private static final RuntimeException CHECKED = new IllegalStateException("far enough");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(DOCS)) {
            return Stream.concat(
                            Stream.of(README),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    static List<Arguments> examples() throws IOException {
        List<Arguments> examples = new ArrayList<>();
        for (Path page : pages()) {
            EXAMPLE.matcher(Files.readString(page))
                    .results()
                    .forEach(found -> examples.add(Arguments.of(page, found.group(1), found.group(2))));
        }
        return examples;
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("examples")
    void anExampleLoads(Path page, String language, String text) {
        assertThat(check(language, text)).as("%s:%n%s", page, text).isSameAs(CHECKED);
    }

    @Test
    void aWrongExampleWouldBeNoticed() {
        assertThat(check("yaml", "plop.appenders.a: {type: socket, hots: x}"))
                .isInstanceOf(ConfigurationException.class);
    }

    /** As in an ahead-of-time build, which checks all but opens nothing. The examples name hosts and beans. */
    private Throwable check(String language, String text) {
        SpringApplication application = application();
        application.addInitializers(context -> {
            throw CHECKED;
        });
        String location = "--spring.config.location="
                + write("application." + language, text).toUri();
        System.setProperty(AbstractAotProcessor.AOT_PROCESSING, "true");
        try {
            return catchThrowable(() -> application.run(location, "--spring.profiles.active=dev"));
        } finally {
            System.clearProperty(AbstractAotProcessor.AOT_PROCESSING);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plop.appenders.a: {%s}                          | appenders remote delivery configuration spring-boot
        plop.appenders.a: {type: console, layout: {%s}} | layouts spring-boot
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
                    .matcher(Files.readString(DOCS.resolve(page + ".md")))
                    .results()
                    .forEach(found -> names.add(found.group(1)));
        }
        return names;
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        for (Path page : pages()) {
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
