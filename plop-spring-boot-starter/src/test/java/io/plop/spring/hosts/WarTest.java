package io.plop.spring.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.connectors.internal.otel.OpenTelemetryAppender;
import io.plop.spring.PlopAutoConfiguration;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploys and undeploys a WAR that has Plop and Spring Boot in it, in a JVM that has only Tomcat. */
@Tag("slow")
class WarTest {
    private static final String IN_WAR =
            ".*\\W(spring-(boot|boot-autoconfigure|core|beans|aop|context|expression|web)|slf4j-api|jul-to-slf4j"
                    + "|commons-logging|micrometer-(commons|observation))-[\\d.]+jar";

    @TempDir
    Path folder;

    private static Stream<Path> classPath(String pattern) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(pattern))
                .map(Path::of);
    }

    private static void copy(Path to, Class<?>... types) throws IOException {
        for (Class<?> type : types) {
            String name = type.getName().replace('.', '/') + ".class";
            Files.createDirectories(to.resolve(name).getParent());
            try (var in = type.getResourceAsStream("/" + name)) {
                Files.copy(in, to.resolve(name));
            }
        }
    }

    private void buildWar() throws IOException, URISyntaxException {
        Path lib = Files.createDirectories(folder.resolve("war/WEB-INF/lib"));
        List<Path> entries = new ArrayList<>(classPath(IN_WAR).toList());
        for (Class<?> ofAModule : List.of(Plop.class, OpenTelemetryAppender.class, PlopAutoConfiguration.class)) {
            entries.add(Path.of(ofAModule
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        }
        for (Path entry : entries) {
            Path jar = lib.resolve(entries.indexOf(entry) + ".jar");
            if (Files.isDirectory(entry)) {
                ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "c0f", jar.toString(), "-C", entry.toString(), ".");
            } else {
                Files.copy(entry, jar);
            }
        }
        copy(folder.resolve("war/WEB-INF/classes"), Shop.class, Shop.Till.class);
    }

    private void check(String logManager) throws Exception {
        buildWar();
        copy(folder.resolve("boot"), Container.class);
        String tomcat = Stream.concat(
                        Stream.of(folder.resolve("boot")), classPath(".*(tomcat-embed-core|jakarta.annotation-api).*"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        ChildJvm jvm = ChildJvm.run(
                folder,
                List.of(
                        ChildJvm.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:SoftRefLRUPolicyMSPerMB=0",
                        "-Djava.util.logging.manager=" + logManager,
                        "-cp",
                        tomcat,
                        Container.class.getName()));

        assertThat(jvm.out()).as(jvm.err()).contains("first is gone", "second is gone", "broken is gone");
        assertThat(jvm.err()).contains("still logging");
        assertThat(folder.resolve("first.log")).content().containsPattern("FIRST .* through JUL");
        assertThat(folder.resolve("second.log"))
                .content()
                .containsPattern("INFO .* closed")
                .doesNotContain("FIRST");
        assertThat(folder.resolve("broken.log")).content().contains("no licence");
    }

    @Test
    void eachDeploymentHasItsOwnKeysAndItsLoaderIsCollected() throws Exception {
        check("java.util.logging.LogManager");
    }

    @Test
    void alsoUnderTomcatsOwnLogManager() throws Exception {
        check("org.apache.juli.ClassLoaderLogManager");
    }
}
