package io.plop.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.Event;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusedConfigurationTest {
    private static final String XML = """
            <configuration scan="true" scanPeriod="100 milliseconds">
              <appender name="OUT" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%m%n</pattern></encoder></appender>
              <root level="WARN"><appender-ref ref="OUT"/></root>
            </configuration>""";

    public static final class Unreachable implements Appender {
        @Override
        public void start() throws IOException {
            throw new IOException("no route");
        }

        @Override
        public void append(Event event) {}
    }

    static final class Main {
        private Main() {}

        public static void main(String[] args) throws IOException {
            Path file = Files.writeString(Path.of("watched.xml"), XML);
            Plop.configure(file);
            assertThatExceptionOfType(ConfigurationException.class)
                    .isThrownBy(() ->
                            Plop.configure(config -> config.appender("a", Unreachable.class.getName(), it -> {})));

            Files.move(
                    Files.writeString(Path.of("edit"), XML.replace("WARN", "INFO")),
                    file,
                    StandardCopyOption.ATOMIC_MOVE);
            Rig.eventually(
                    () -> assertThat(Plop.getRootLogger().isInfoEnabled()).isTrue());
            Plop.getRootLogger().info("edited");
        }
    }

    @Test
    void theLogbackFileThatKeepsRunningIsStillWatched(@TempDir Path folder) throws Exception {
        assertThat(ChildJvm.run(folder, Main.class)).isEqualTo(new ChildJvm(0, "edited\n", ""));
    }
}
