package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.FileAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** Edits of a watched file, of which Logback runs a part. */
@ExtendWith(OutputCaptureExtension.class)
public class ReloadTest extends WithApplication {
    private static final List<String> HEARD = Collections.synchronizedList(new ArrayList<>());
    private static volatile Runnable whileStarting;

    private final Logger log = LoggerFactory.getLogger("shop");

    public static final class Collector extends AppenderBase<ILoggingEvent> {
        private String host = "";

        public void setHost(String host) {
            this.host = host;
        }

        @Override
        public void start() {
            HEARD.add(name + " starts on " + host);
            whileStarting.run();
            if (host.equals("down")) {
                addError("no route");
            } else {
                super.start();
            }
        }

        @Override
        protected void append(ILoggingEvent event) {
            HEARD.add(name + " " + event.getFormattedMessage());
        }

        @Override
        public void stop() {
            HEARD.add(name + " stops");
            super.stop();
        }
    }

    private Path file() {
        return folder.resolve("logback-spring.xml");
    }

    @BeforeEach
    void startWatching() throws IOException {
        whileStarting = () -> {};
        Files.writeString(file(), """
                <configuration scan="true" scanPeriod="100 milliseconds">
                  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
                    <file>DIR/app.log</file><encoder><pattern>%m%n</pattern></encoder>
                  </appender>
                  <appender name="A" class="~Collector"><host>first</host></appender>
                  <appender name="B" class="~Collector"><host>other</host></appender>
                  <appender name="ASYNC" class="ch.qos.logback.classic.AsyncAppender">
                    <maxFlushTime>60000</maxFlushTime><appender-ref ref="A"/>
                  </appender>
                  <logger name="shop" level="INFO">
                    <appender-ref ref="FILE"/><appender-ref ref="A"/><appender-ref ref="B"/>
                  </logger>
                </configuration>""".replace("DIR", folder.toString()).replace("~", ReloadTest.class.getName() + "$"));
        start("logging.config=" + file());
        HEARD.clear();
    }

    private void edit(String... oldAndNew) throws IOException {
        String xml = Files.readString(file());
        for (int i = 0; i < oldAndNew.length; i += 2) {
            xml = xml.replace(oldAndNew[i], oldAndNew[i + 1]);
        }
        Files.move(Files.writeString(folder.resolve("edit"), xml), file(), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .dontCatchUncaughtExceptions()
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(assertion);
    }

    private static List<String> heardBy(String appender) {
        return List.copyOf(HEARD).stream()
                .filter(line -> line.startsWith(appender + " "))
                .map(line -> line.substring(appender.length() + 1))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"core.FileAppender, core.FileApender", "$Collector, $Colector"})
    void aMisspeltClassChangesNothing(String right, String wrong, CapturedOutput output) throws IOException {
        edit(right, wrong, "INFO", "ERROR");
        eventually(() -> assertThat(output.getErr()).contains(wrong));
        log.info("one");

        assertThat(written()).containsExactly("one");
        assertThat(HEARD).containsExactlyInAnyOrder("A one", "B one");
        assertThat(output.getErr()).contains("is not applied");
    }

    @Test
    void anAppenderThatCannotStartGivesWayToTheOldOne(CapturedOutput output) throws IOException {
        whileStarting = () -> log.info("meanwhile");
        edit("first", "down", "INFO", "ERROR");
        eventually(() -> assertThat(output.getErr()).contains("is not applied", "no route"));
        log.info("after");

        assertThat(heardBy("A"))
                .containsExactly("stops", "starts on down", "starts on first", "meanwhile", "meanwhile", "after");
        assertThat(heardBy("B")).containsExactly("meanwhile", "meanwhile", "after");
        assertThat(written()).containsExactly("meanwhile", "meanwhile", "after");
    }

    @Test
    void logbacksPartComesBackWhenASecondApplicationCloses() {
        ConfigurableApplicationContext first = application;
        start();
        application.close();
        application = first;
        log.info("one");

        assertThat(heardBy("B")).containsExactly("stops", "starts on other", "one");
    }

    public static final class OwnFile extends FileAppender<ILoggingEvent> {}

    @Test
    void aFileThatComesBackIsNotEmptiedAgain() throws IOException {
        application.close();
        edit(FileAppender.class.getName() + "\">", OwnFile.class.getName() + "\"><append>false</append>");
        start("logging.config=" + file());
        log.info("one");
        ConfigurableApplicationContext first = application;
        start("logging.file.name=" + folder.resolve("other.log"));
        application.close();
        application = first;
        log.info("two");

        assertThat(written()).containsExactly("one", "two");
    }

    @Test
    void logbacksPartRunsAfterTheApplicationHasClosedUntilTheNextOneStarts() {
        application.close();
        log.error("late");
        start();

        assertThat(heardBy("B")).containsExactly("late", "stops");
    }

    @Test
    void whatPlopRefusesUndoesLogbacksPart(CapturedOutput output) throws IOException {
        edit("first", "second", "<appender-ref ref=\"B\"/>", "", "/app.log", "/app.log/below");
        eventually(() -> assertThat(output.getErr()).contains("is not applied"));
        log.info("one");

        assertThat(heardBy("A")).endsWith("starts on first", "one");
        assertThat(heardBy("B")).containsExactly("one");
        assertThat(written()).containsExactly("one");
    }

    @Test
    void onlyTheAppenderThatChangesWaits() throws IOException {
        List<String> orders =
                IntStream.range(0, 10_000).mapToObj(i -> "order " + i).toList();
        CompletableFuture<List<Integer>> arrivedMeanwhile = new CompletableFuture<>();
        whileStarting = () -> {
            orders.forEach(log::info);
            arrivedMeanwhile.complete(List.of(written().size(), heardBy("B").size()));
        };
        edit("first", "second");

        assertThat(arrivedMeanwhile.join()).containsExactly(orders.size(), orders.size());
        application.close();
        assertThat(heardBy("A").subList(2, 2 + orders.size())).isEqualTo(orders);
    }

    @Test
    void eachEventArrivesOnceWhileAnAppenderIsEditedWrappedAndUnwrapped() throws IOException {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Integer> logged = CompletableFuture.supplyAsync(() -> {
            int count = 0;
            while (!done.get()) {
                log.warn("{}", count++);
                LockSupport.parkNanos(1000);
            }
            return count;
        });
        try {
            edit("first", "two");
            eventually(() -> assertThat(heardBy("A")).contains("starts on two"));
            edit("two", "three", "\"FILE\"/><appender-ref ref=\"A\"", "\"FILE\"/><appender-ref ref=\"ASYNC\"");
            eventually(() -> assertThat(heardBy("A")).contains("starts on three"));
            edit("three", "four", "ref=\"ASYNC\"", "ref=\"A\"");
            eventually(() -> assertThat(heardBy("A")).contains("starts on four"));
        } finally {
            done.set(true);
        }
        List<String> all =
                IntStream.range(0, logged.join()).mapToObj(Integer::toString).toList();
        application.close();

        assertThat(heardBy("A").stream().filter(line -> !line.startsWith("st")).toList())
                .isEqualTo(all);
        assertThat(written()).isEqualTo(all);
    }
}
