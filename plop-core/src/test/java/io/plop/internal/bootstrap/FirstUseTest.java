package io.plop.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.Event;
import io.plop.Layout;
import io.plop.Level;
import io.plop.Options;
import io.plop.Plop;
import io.plop.Plugin;
import io.plop.testing.ChildJvm;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Plop as a program without Spring meets it, in real JVMs. */
class FirstUseTest {
    @TempDir
    Path folder;

    static final class Hello {
        private Hello() {}

        public static void main(String[] args) {
            Plop.getLogger("main").info("Hello");
            LoggerFactory.getLogger("slf4j").debug("through {}", "SLF4J");
            LoggerFactory.getLogger("slf4j").trace("hidden");
        }
    }

    @Test
    void withNoConfigurationDebugGoesToStandardOutput() throws Exception {
        assertThat(ChildJvm.run(folder, Hello.class))
                .isEqualTo(new ChildJvm(0, "INFO - Hello\nDEBUG - through SLF4J\n", ""));
    }

    @Test
    void theSystemPropertyBeatsTheFileOnTheClassPath() throws Exception {
        Files.writeString(folder.resolve("plop.properties"), "plop.root.level=info");
        Files.writeString(folder.resolve("other.properties"), "plop.loggers.main=off");

        assertThat(ChildJvm.run(folder, Hello.class).out()).isEqualTo("INFO - Hello\n");
        assertThat(ChildJvm.run(folder, Hello.class, "-Dplop.config=other.properties")
                        .out())
                .isEqualTo("DEBUG - through SLF4J\n");
    }

    @Test
    void aWrongFileStopsTheProgram() throws Exception {
        Files.writeString(folder.resolve("plop.properties"), "plop.root.level=inof");

        ChildJvm child = ChildJvm.run(folder, Hello.class);

        assertThat(child.exitCode()).isEqualTo(1);
        assertThat(child.err())
                .contains(
                        "plop.root.level = 'inof' (classpath:plop.properties:1): is not a level; did you mean 'info'?");
    }

    public static final class Chatty implements Appender {
        private static final org.slf4j.Logger LOG = LoggerFactory.getLogger(Chatty.class);

        @Override
        public void start() {
            LOG.info("starting");
        }

        @Override
        public void append(Event event) {
            System.out.println("got " + event.message());
        }

        @Override
        public void close() {
            System.out.println("closed");
        }
    }

    @Test
    void anAppenderMayLogWhileItStartsAndIsClosedAtExit() throws Exception {
        Files.writeString(
                folder.resolve("plop.properties"),
                "plop.root.level=info\nplop.appenders.own.type=" + Chatty.class.getName());

        assertThat(ChildJvm.run(folder, Hello.class))
                .isEqualTo(new ChildJvm(0, "got starting\ngot Hello\nclosed\n", ""));
    }

    public static final class Shouting implements Plugin {
        @Override
        public Map<String, Function<Options, Layout>> layouts() {
            return Map.of("shout", options -> {
                String end = "!".repeat(options.get("marks", Integer.class, 1));
                return (event, out) -> out.append(event.message()).append(end);
            });
        }
    }

    @Test
    void aPluginGivesATypeItsName() throws Exception {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve("io.plop.Plugin"), Shouting.class.getName());
        Files.writeString(folder.resolve("plop.properties"), """
                plop.root.level=info
                plop.appenders.out.type=console
                plop.appenders.out.layout.type=shout
                plop.appenders.out.layout.marks=3
                """);

        assertThat(ChildJvm.run(folder, Hello.class).out()).isEqualTo("Hello!!!");
    }

    static final class Allocating {
        private static final String LINE =
                "%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%15.15thread] %logger{20} %X{id} - %msg%n";

        private Allocating() {}

        public static void main(String[] args) {
            String layout = System.getProperty("layout", "pattern");
            Plop.configure(config -> config.root(root -> root.level(Level.INFO))
                    .appender(
                            "file",
                            "file",
                            file -> file.set("file", "app.log")
                                    .set("delivery", System.getProperty("delivery"))
                                    .layout(layout, layout.equals("pattern") ? Map.of("pattern", LINE) : Map.of())));
            MDC.put("id", "r-1");
            var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            log(1_000);
            long before = threads.getCurrentThreadAllocatedBytes();
            log(10_000);
            System.out.print((threads.getCurrentThreadAllocatedBytes() - before) / 20_000);
        }

        private static void log(int rounds) {
            org.slf4j.Logger log = LoggerFactory.getLogger("com.acme.shop.Checkout");
            Long order = 100_042L;
            Double total = 19.5;
            for (int i = 0; i < rounds; i++) {
                log.info("order {} by {}", order, "Zoë\nDoe");
                log.info("total {}", total);
                log.debug("hidden {}", order);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued", "journaled"})
    void aFileLineAllocatesNothingEvenWithoutEscapeAnalysis(String delivery) throws Exception {
        assertThat(ChildJvm.run(folder, Allocating.class, "-XX:-DoEscapeAnalysis", "-Ddelivery=" + delivery))
                .isEqualTo(new ChildJvm(0, "0", ""));
    }

    /** ECS prints nanoseconds, which the JDK gives only as an object of 24 bytes. Escape analysis removes that too. */
    @Test
    void anEcsLineAllocatesOnlyItsInstant() throws Exception {
        ChildJvm child =
                ChildJvm.run(folder, Allocating.class, "-XX:-DoEscapeAnalysis", "-Ddelivery=direct", "-Dlayout=ecs");
        assertThat(Integer.parseInt(child.out())).isLessThanOrEqualTo(24);
    }

    static final class Racing {
        private Racing() {}

        public static void main(String[] args) {
            for (int i = 0; i < 4; i++) {
                new Thread(() -> {
                            Plop.getLogger("a").debug("hidden");
                            Plop.getLogger("a").error("shown");
                        })
                        .start();
            }
        }
    }

    @Test
    void threadsThatComeAtOnceAllObeyTheFile() throws Exception {
        Files.writeString(
                folder.resolve("plop.properties"),
                "plop.root.level=info\nplop.appenders.f=file\nplop.appenders.f.file=a.log");

        assertThat(ChildJvm.run(folder, Racing.class).out()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("a.log"))).hasSize(4).containsOnly("ERROR - shown");
    }

    static final class Refused {
        private Refused() {}

        public static void main(String[] args) {
            try {
                Plop.configure(config -> config.appender("a", "flie", it -> {}));
            } catch (ConfigurationException refused) {
                System.out.println("refused");
            }
            Plop.getLogger("b").debug("hidden");
            Plop.getLogger("a").info("{}", Plop.getLoggerNames());
            Plop.configureLog4php(Map.of("rootLogger", Map.of("level", "warn")));
            System.out.println(Plop.getRootLogger().getEffectiveLevel());
        }
    }

    @Test
    void aRefusedFirstConfigurationLeavesTheFileToBeFound() throws Exception {
        Files.writeString(folder.resolve("plop.properties"), "plop.root.level=info");
        assertThat(ChildJvm.run(folder, Refused.class).out()).isEqualTo("refused\nINFO - [a, b]\nWARN\n");
    }
}
