package io.plop.internal.appender.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** An application that has replaced {@code System.out} and {@code System.err} with streams that log. */
class RedirectedStreamsTest {
    @TempDir
    Path folder;

    static final class App {
        private App() {}

        public static void main(String[] args) {
            System.setOut(into("out"));
            System.setErr(into("err"));
            if (Boolean.getBoolean("logsFirst")) {
                LoggerFactory.getLogger("shop").info("first");
            } else {
                System.out.println("first");
            }
            System.out.println("printed");
            System.err.println("complained");
            LoggerFactory.getLogger("shop").info("logged");
            Plop.shutdown();
        }

        /** The usual way, which empties its buffer only after the log call. */
        private static PrintStream into(String logger) {
            ByteArrayOutputStream lines = new ByteArrayOutputStream() {
                @Override
                public void flush() {
                    if (toString(UTF_8).endsWith("\n")) {
                        LoggerFactory.getLogger(logger).info(toString(UTF_8).strip());
                        reset();
                    }
                }
            };
            return new PrintStream(lines, true, UTF_8);
        }
    }

    @ParameterizedTest
    @CsvSource({"stdout, direct, true", "stdout, direct, false", "stderr, direct, true", "stdout, queued, true"})
    void eachLineIsOneEventAndTheConsoleStillPrints(String target, String delivery, boolean logsFirst)
            throws Exception {
        Files.writeString(folder.resolve("plop.properties"), """
                plop.appenders.file.type=file
                plop.appenders.file.file=app.log
                plop.appenders.file.layout.pattern=%%c %%m%%n
                plop.appenders.console.type=console
                plop.appenders.console.target=%s
                plop.appenders.console.delivery=%s
                plop.appenders.console.layout.pattern=%%c %%m%%n
                """.formatted(target, delivery));

        ChildJvm child = ChildJvm.run(folder, App.class, "-DlogsFirst=" + logsFirst);

        String notice = "err Plop: " + target + " leads into a logger, so the console writes to that of the process";
        List<String> events =
                List.of((logsFirst ? "shop" : "out") + " first", "out printed", "err complained", "shop logged");
        List<String> file = Files.readAllLines(folder.resolve("app.log"));
        assertThat(file)
                .containsOnlyOnce(notice)
                .filteredOn(line -> !line.equals(notice))
                .isEqualTo(events);
        assertThat((target.equals("stdout") ? child.out() : child.err()).lines())
                .filteredOn(line -> !line.equals(notice))
                .isEqualTo(events);
    }
}
