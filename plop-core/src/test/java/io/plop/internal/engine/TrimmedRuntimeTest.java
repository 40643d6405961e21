package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** A runtime that has nothing but {@code java.base}. */
class TrimmedRuntimeTest {
    @TempDir
    Path folder;

    static final class App {
        private App() {}

        public static void main(String[] args) {
            try {
                LoggerFactory.getLogger("a")
                        .atError()
                        .addKeyValue("day", LocalDate.EPOCH)
                        .setCause(new IOException("cause"))
                        .log("hello {}", Map.of("password", List.of(new App())));
            } catch (ConfigurationException refusal) {
                System.err.println(refusal.getMessage());
            }
        }
    }

    private ChildJvm run(String file, String text) throws Exception {
        Files.writeString(folder.resolve(file), text);
        return ChildJvm.run(folder, App.class, "--limit-modules", "java.base", "-XX:TieredStopAtLevel=1");
    }

    @Test
    void logsToFiles() throws Exception {
        ChildJvm child = run("plop.properties", """
                plop.delivery=journaled
                plop.appenders.a.type=rolling-file
                plop.appenders.a.archive=a.%i.log.gz
                plop.appenders.a.layout=ecs
                plop.appenders.b.type=file
                plop.appenders.b.file=b.log
                plop.appenders.b.layout.pattern=%d %caller{1} %m %kvp%n
                """);

        assertThat(child).isEqualTo(new ChildJvm(0, "", ""));
        assertThat(List.of("a.0.log", "b.log"))
                .allSatisfy(
                        name -> assertThat(folder.resolve(name)).content().contains("hello", "1970-01-01", "cause"));
    }

    @ParameterizedTest
    @CsvSource({
        "plop.properties, plop.appenders.a=jdbc, java.sql",
        "plop.properties, plop.appenders.a=jul, java.logging",
        "plop.xml, <configuration/>, java.xml",
        "logback.xml, <configuration/>, java.xml"
    })
    void saysWhichModuleAFeatureNeeds(String file, String text, String module) throws Exception {
        ChildJvm child = run(file, text);

        assertThat(child.exitCode()).isZero();
        assertThat(child.err()).contains("needs the module " + module).doesNotContain("Error");
    }
}
