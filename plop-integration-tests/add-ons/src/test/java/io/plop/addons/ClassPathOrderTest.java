package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.read.ListAppender;
import io.micrometer.core.instrument.binder.logging.LogbackMetrics;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** How SLF4J is bound in a new JVM. Each test expects all of the output, so no notice and no line twice. */
class ClassPathOrderTest {
    @TempDir
    Path folder;

    static final class App {
        private App() {}

        public static void main(String[] args) {
            MDC.put("user", "ann");
            Logger till = (Logger) LoggerFactory.getLogger("shop.Till");
            ListAppender<ILoggingEvent> seen = new ListAppender<>();
            seen.start();
            till.addAppender(seen);
            till.debug("hidden");
            till.info("before");
            if (args.length > 0) {
                SpringApplication application = new SpringApplication(WithApplication.Bare.class);
                application.addListeners(event -> {
                    if (event.getClass().getSimpleName().equals("ApplicationStartingEvent")) {
                        till.debug("hidden");
                        till.info("starting");
                    }
                });
                application.run(args);
            }
            Plop.getLogger("shop.Till").notice("after");
            System.out.println(WithApplication.messages(seen.list));
        }
    }

    private List<String> run(boolean logbackFirst, String... arguments) throws Exception {
        List<String> classPath = new ArrayList<>(ChildJvm.CLASS_PATH);
        classPath.sort(Comparator.comparing(entry -> ChildApps.isLogback(entry) != logbackFirst));
        classPath.add(folder.toString());
        return ChildApps.run(folder, classPath, List.of(), App.class, arguments);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void plopAloneReadsTheFile(boolean logbackFirst) throws Exception {
        Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <appender name="OUT" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder><pattern>%p %m %X%n</pattern></encoder>
                  </appender>
                  <root level="info"><appender-ref ref="OUT"/></root>
                </configuration>
                """);

        assertThat(run(logbackFirst, "--spring.main.banner-mode=off", "--spring.main.log-startup-info=false"))
                .containsExactly(
                        "INFO before user=ann",
                        "INFO starting user=ann",
                        "NOTICE after user=ann",
                        "[before, starting, after]");
    }

    @Test
    void aTestWithNoApplicationAndNoFileHasBootsRootLevel() throws Exception {
        assertThat(run(true))
                .map(line -> line.replaceFirst("^[\\d:.]{12} ", "TIME "))
                .containsExactly(
                        "TIME [main] INFO shop.Till -- before",
                        "TIME [main] NOTICE shop.Till -- after",
                        "[before, after]");
    }

    /** Swaps the console for one of its own, as generated applications do for JSON. */
    static final class SwappingApp {
        SwappingApp() {
            Logger root = (Logger) LoggerFactory.getLogger("ROOT");
            ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>() {
                @Override
                public void stop() {
                    System.out.println("stopped");
                }
            };
            root.detachAppender("CONSOLE");
            root.addAppender(console);
        }

        public static void main(String[] args) {
            SpringApplication.run(SwappingApp.class, args);
        }
    }

    @Test
    void aConsoleThatCodeAttachesIsNamedAndIsStoppedAtExit() throws Exception {
        List<String> lines = ChildApps.run(
                folder,
                ChildJvm.CLASS_PATH,
                List.of(),
                SwappingApp.class,
                "--spring.main.banner-mode=off",
                "--spring.main.log-startup-info=false");

        assertThat(lines).hasSize(2).endsWith("stopped");
        assertThat(lines.get(0)).contains("ConsoleAppender", "plop.appenders.console.threshold: off");
    }

    /** Prints its events only when it stops. */
    public static final class Hoarder extends ListAppender<ILoggingEvent> {
        @Override
        public void stop() {
            list.forEach(event -> System.out.println(event.getMessage()));
        }

        public static void main(String[] args) {
            ConfigurableApplicationContext context = SpringApplication.run(Object.class, args);
            LoggerFactory.getLogger("shop").warn("early");
            context.close();
            LoggerFactory.getLogger("shop").warn("late");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--logging.register-shutdown-hook=true",
                "--logging.register-shutdown-hook=false",
                "--spring.main.register-shutdown-hook=false"
            })
    void aFilesAppenderIsStoppedAtExitWithOrWithoutBootsHook(String hook) throws Exception {
        Files.writeString(folder.resolve("own.xml"), """
                <configuration>
                  <appender name="OWN" class="~"/>
                  <root level="warn"><appender-ref ref="OWN"/></root>
                </configuration>""".replace("~", Hoarder.class.getName()));

        assertThat(ChildApps.run(
                        folder,
                        ChildJvm.CLASS_PATH,
                        List.of(),
                        Hoarder.class,
                        hook,
                        "--logging.config=own.xml",
                        "--spring.main.banner-mode=off"))
                .containsExactly("early", "late");
    }

    /** Logs as it starts, which is while SLF4J does, as an appender's HTTP client would. */
    public static final class Chatty extends AppenderBase<ILoggingEvent> {
        @Override
        public void start() {
            super.start();
            LoggerFactory.getLogger("client").debug("hidden");
            CompletableFuture.runAsync(
                            () -> LoggerFactory.getLogger("client").info("connecting to {}", "loki"),
                            task -> new Thread(task, "worker").start())
                    .join();
        }

        @Override
        protected void append(ILoggingEvent event) {
            System.out.println("own " + event.getFormattedMessage());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatIsLoggedWhileSlf4jStartsIsReplayedToBothSides(boolean logbackFirst) throws Exception {
        Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <appender name="OUT" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder><pattern>plop %m%n</pattern></encoder>
                  </appender>
                  <appender name="OWN" class="io.plop.addons.ClassPathOrderTest$Chatty"/>
                  <root level="info"><appender-ref ref="OUT"/><appender-ref ref="OWN"/></root>
                </configuration>
                """);

        assertThat(run(logbackFirst))
                .containsExactlyInAnyOrder(
                        "plop connecting to loki",
                        "own connecting to loki",
                        "plop before",
                        "own before",
                        "plop after",
                        "own after",
                        "[before, after]");
    }

    static final class NeedingApp {
        NeedingApp() {
            System.out.println(new LogbackMetrics());
        }

        public static void main(String[] args) {
            try {
                SpringApplication.run(NeedingApp.class, args);
            } catch (BeanCreationException expected) {
                System.out.println("failed");
            }
        }
    }

    @Test
    void aLibraryThatFailsForWantOfLogbackIsNamedWithTheDependency() throws Exception {
        assertThat(String.join("\n", ChildApps.run(folder, ChildApps.withoutLogback(), List.of(), NeedingApp.class)))
                .containsSubsequence(
                        "APPLICATION FAILED TO START",
                        "needs ch.qos.logback.classic.",
                        "Add the dependency ch.qos.logback:logback-classic",
                        "failed");
    }
}
