package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Gradle's metadata repeats what the POMs pass on to an application, and must not fall behind them. */
class GradleMetadataTest {

    private static List<String> passedOn(String module) throws Exception {
        NodeList found = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "/*/*[name()='dependencies']/*[not(*[name()='optional' or (name()='scope' and (.='test' or .='provided'))])]"
                                + "/*[name()='artifactId']",
                        new InputSource(Path.of("..", module, "pom.xml").toUri().toString()),
                        XPathConstants.NODESET);
        return IntStream.range(0, found.getLength())
                .mapToObj(at -> found.item(at).getTextContent())
                .toList();
    }

    @Test
    void itHasEveryDependency() throws Exception {
        List<String> listed = Pattern.compile("\"module\": \"([\\w-]+)\", \"version\"")
                .matcher(Files.readString(Path.of("src/main/gradle/module.json")))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(listed).containsAll(passedOn("plop-core")).containsAll(passedOn("plop-connectors"));
        assertThat(listed)
                .filteredOn(name -> !name.matches("slf4j-api|jspecify"))
                .containsExactlyElementsOf(passedOn("plop-spring-boot-starter"));
    }
}
