package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.spring.Manual.Block;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;

/** Runs the controller, the keys and the requests of docs/getting-started.md, and expects the lines that it shows. */
class GettingStartedTest extends WebRig {
    private static final Pattern CURL = Pattern.compile("\\$ curl localhost:8080/(\\S+) .* -d '(.*)'");

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class App {}

    private static List<String> blocks(String language) throws IOException {
        return Manual.blocks(language).stream()
                .filter(block -> block.page().endsWith("getting-started.md"))
                .map(Block::text)
                .toList();
    }

    @Test
    void theStepsGiveTheLinesThatThePageShows() throws Exception {
        Manual.compile(blocks("java").get(0), folder);
        String yaml = String.join("", blocks("yaml")).replace("logs/", "${folder}/");
        List<String> shown = String.join("", blocks("text")).lines().toList();

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            serve(
                    WebApplicationType.SERVLET,
                    application(App.class, loader.loadClass("com.acme.LoginController")),
                    yaml);
            for (Matcher curl = CURL.matcher(String.join("", blocks("console"))); curl.find(); ) {
                call("POST", curl.group(1), curl.group(2));
            }
            // The last answer may be out before its request's closing event.
            eventually(() -> assertThat(lines("app.log")).anyMatch(line -> line.contains("io.plop.requests")));
        }

        assertThat(lines("app.log"))
                .filteredOn(line -> line.matches("\\d.*(LoginController| ERROR ).*"))
                .zipSatisfy(shown, (line, expected) -> assertThat(line).matches(withGaps(expected)));
        assertThat(folder.resolve(".app.log.journal")).exists();
    }

    private static String withGaps(String line) {
        return Stream.of(line.split("…", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    }
}
