package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.ConfigurationException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.core.io.DefaultResourceLoader;

/** Configuration that Plop would pass over at the cost of a log or a mask stops the start. */
class LostConfigurationTest extends BootRig {
    private void startWithFolderOnClassPath(String yaml) throws IOException {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            SpringApplication application = application();
            application.setResourceLoader(new DefaultResourceLoader(loader));
            start(application, yaml);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"log4j2.xml", "log4j2-spring.xml", "log4j2-test.properties", "log4j2.yml", "log4j2.jsn"})
    void aFileOfLog4jsUnlessItIsSaidToBeUnneeded(String name) throws IOException {
        write(name, "");

        assertThatThrownBy(() -> startWithFolderOnClassPath("plop.enabled: false"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll(name + " configures Log4j 2", "plop.appenders", "plop.log4j2.ignore: true");

        startWithFolderOnClassPath("plop.log4j2.ignore: true");
        log("shop").info("running");
        assertThat(output.getOut()).contains("running");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            logging.config: classpath:log4j2-prod.xml => 'classpath:log4j2-prod.xml' configures Log4j 2
            {logging.config: conf/log4j2.yml, plop.log4j2.ignore: true} => configures Log4j 2
            log4j2.configurationFile: conf/own.xml => log4j2.configurationFile (application.yml:1) configures Log4j 2
            logging.log4j2.rollingpolicy.max-history: 90 => max-history (application.yml:1) configures Log4j 2
            logging.plop.masking.keys: pin => is misplaced: write plop.masking.keys
            spring.plop.root.level: debug => is misplaced: write plop.root.level
            logging.file.name: ${folder}/${UNSET:-logs}/app.log => /-logs/app.log', as Spring keeps the dash
            plop.loggers: [{level: debug}] => has no name, only a place in a list
            plop.appenders.console.layout: {type: ecs, add: [region]} => has no name, only a place in a list
            logging.file.path: ${UNSET:-logs} => gives the path '-logs'
            {dir: '${UNSET:-logs}', plop.appenders.app: {type: file, file: '${dir}/app.log'}} => write ${NAME:default}
            """)
    void aKey(String yaml, String mistake) {
        assertThatThrownBy(() -> start(yaml))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(mistake);
    }

    @Test
    void aCustomizerThatAJarListsAndThatCannotBeUsed() throws IOException {
        Files.createDirectory(folder.resolve("META-INF"));
        write(
                "META-INF/spring.factories",
                "org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer=com.acme.Listed");

        assertThatThrownBy(() -> startWithFolderOnClassPath("logging.structured.format.console: ecs"))
                .hasMessageContaining("com.acme.Listed in spring.factories");
    }
}
