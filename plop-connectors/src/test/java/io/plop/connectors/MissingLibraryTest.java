package io.plop.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissingLibraryTest {

    static final class Bare {
        private Bare() {}

        public static void main(String[] args) {
            try {
                Plop.configure(config -> Stream.of("mail", "mail-event", "kafka", "opentelemetry")
                        .forEach(type -> config.appender(type, type, it -> it.set("timeout", "1s"))));
            } catch (ConfigurationException refusal) {
                refusal.mistakes().forEach(System.out::println);
            }
        }
    }

    @Test
    void eachTypeNamesTheDependencyToAdd(@TempDir Path folder) throws Exception {
        String withoutClients = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.contains("plop-co") || entry.contains("slf4j-api"))
                .collect(Collectors.joining(File.pathSeparator));
        ChildJvm child = ChildJvm.run(folder, List.of(ChildJvm.java(), "-cp", withoutClients, Bare.class.getName()));

        assertThat(child.err()).isEmpty();
        assertThat(child.out().lines().map(line -> line.replaceFirst(".*add the dependency ([^,]*).*", "$1")))
                .containsExactlyInAnyOrder(
                        "org.eclipse.angus:angus-mail",
                        "org.eclipse.angus:angus-mail",
                        "org.apache.kafka:kafka-clients",
                        "io.opentelemetry:opentelemetry-sdk");
    }
}
