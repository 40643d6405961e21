package io.plop.boot3;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Has the Gradle on the PATH resolve applications against the artifacts of this build. */
@Tag("slow")
class GradleTest {
    private static final String VERSION = System.getProperty("starter.version");
    private static final Path PROJECT = Path.of("../..");

    @TempDir
    static Path folder;

    static Stream<String> applications() {
        return Stream.of("platform", "plugin", "versions")
                .flatMap(style -> Stream.of(style + "_3.5.16", style + "_4.2.0"));
    }

    @BeforeAll
    static void resolve() throws Exception {
        publish(PROJECT.resolve("pom.xml"), "plop-parent", "pom");
        for (String module : List.of("plop-core", "plop-connectors", "plop-spring-boot-starter")) {
            publish(PROJECT.resolve(module + "/pom.xml"), module, "pom");
            publish(PROJECT.resolve(module + "/target/" + module + "-" + VERSION + ".jar"), module, "jar");
        }
        publish(
                PROJECT.resolve("plop-spring-boot-starter/target/gradle/module.json"),
                "plop-spring-boot-starter",
                "module");
        Files.copy(Path.of("src/test/resources/build.gradle"), folder.resolve("build.gradle"));
        StringBuilder settings = new StringBuilder();
        for (String name : Stream.concat(applications(), Stream.of("alone_")).toList()) {
            Files.createDirectory(folder.resolve(name));
            settings.append("include '").append(name).append("'\n");
        }
        Files.writeString(folder.resolve("settings.gradle"), settings);
        run("gradle", "--no-daemon", "--quiet", "-Pplop=" + VERSION, "jars");
    }

    private static void publish(Path file, String artifact, String type) throws IOException {
        Path home = Files.createDirectories(folder.resolve("repository/io/plop/" + artifact + "/" + VERSION));
        Files.copy(file, home.resolve(artifact + "-" + VERSION + "." + type));
    }

    private static String run(String... command) throws Exception {
        return ChildJvm.printed(0, folder, List.of(command));
    }

    private static List<String> paths(String application, String configuration) throws IOException {
        return Files.readAllLines(folder.resolve(application + "." + configuration));
    }

    private static List<String> names(String application, String configuration) throws IOException {
        return paths(application, configuration).stream()
                .map(path -> new File(path).getName())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("applications")
    void theStarterChangesNoVersion(String application) throws IOException {
        // Spring's plugin applies Maven's exclusions, which take logback-classic out.
        List<String> own = names(application, "without").stream()
                .filter(jar -> !jar.startsWith("logback-classic"))
                .toList();

        assertThat(own).contains("spring-boot-" + application.substring(application.indexOf('_') + 1) + ".jar");
        assertThat(names(application, "runtimeClasspath"))
                .containsAll(own)
                .allMatch(jar -> own.contains(jar) || jar.matches("(plop|jspecify|logback-classic)-.*"));
        // Log4j's API brings annotations to the compiler alone.
        assertThat(names(application, "compileClasspath"))
                .filteredOn(jar -> !jar.matches(".*(annotation|osgi).*"))
                .contains("plop-core-" + VERSION + ".jar")
                .isSubsetOf(names(application, "runtimeClasspath"));
    }

    @ParameterizedTest
    @CsvSource({"alone_, 4.2.0", "platform_3.5.16, 3.5.16", "plugin_3.5.16, 3.5.16"})
    void theApplicationRunsOnThatBoot(String application, String boot) throws Exception {
        Files.writeString(folder.resolve("Main.java"), """
                import org.springframework.boot.*;

                @org.springframework.boot.autoconfigure.EnableAutoConfiguration
                public class Main {
                    public static void main(String[] args) {
                        try (var context = SpringApplication.run(Main.class, args)) {
                            context.getBean(io.plop.Logger.class).notice("on " + SpringBootVersion.getVersion());
                        }
                    }
                }
                """);
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        String jars = String.join(File.pathSeparator, paths(application, "runtimeClasspath"));
        run(bin.resolve("javac").toString(), "-proc:none", "-cp", jars, "Main.java");

        assertThat(run(
                        bin.resolve("java").toString(),
                        "-cp",
                        jars + File.pathSeparator + ".",
                        "Main",
                        "--server.port=0",
                        "--server.address=127.0.0.1"))
                .containsPattern("NOTICE .* : on " + boot);
    }
}
