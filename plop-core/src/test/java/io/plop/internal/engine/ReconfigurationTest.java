package io.plop.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import io.plop.Configurator;
import io.plop.Enricher;
import io.plop.Event;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReconfigurationTest extends Rig {

    private static final class Recording implements Appender {
        final List<String> calls = Collections.synchronizedList(new ArrayList<>());

        @Override
        public void start() {
            calls.add("start");
        }

        @Override
        public void append(Event event) {
            calls.add(event.message());
        }

        @Override
        public void flush() {
            calls.add("flush");
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }

    private Configurator toFile(String name, boolean append) {
        return config -> config.appender(
                "file",
                "file",
                it -> it.set("file", folder.resolve(name)).set("append", append).pattern("%m%n"));
    }

    @Test
    void underLoadEachEventGoesToExactlyOnePipelineBeforeItCloses() throws Exception {
        List<Recording> all = new ArrayList<>();
        Runnable swap = () -> {
            Recording next = new Recording();
            all.add(next);
            configure(config -> toFile("a.log", false).configure(config.appender("own", next)));
        };
        swap.run();
        List<Thread> threads = IntStream.range(0, 4)
                .mapToObj(t -> new Thread(() -> IntStream.range(0, 10_000).forEach(i -> log.info("{}-{}", t, i))))
                .toList();
        threads.forEach(Thread::start);
        while (threads.stream().anyMatch(Thread::isAlive)) {
            swap.run();
        }
        engine.shutdown();

        assertThat(all)
                .allSatisfy(each -> assertThat(each.calls).startsWith("start").endsWith("flush", "close"));
        List<String> appended = all.stream()
                .flatMap(each -> each.calls.stream())
                .filter(call -> call.contains("-"))
                .sorted()
                .toList();
        assertThat(appended)
                .hasSize(40_000)
                .isEqualTo(read("a.log").lines().sorted().distinct().toList());
        assertThat(read("a.log")).hasLineCount(40_000);
        assertThat(err()).isEmpty();
    }

    @Test
    void aRefusedConfigurationChangesNothing() {
        write("old.log", "earlier\n".getBytes(UTF_8));
        Recording started = new Recording();
        Appender failing = new Appender() {
            @Override
            public void start() throws IOException {
                throw new IOException("no route");
            }

            @Override
            public void append(Event event) {}
        };

        assertThat(mistakes(() -> configure(
                        config -> toFile("new.log", true).configure(config.logger("a", it -> it.appenders("none"))))))
                .hasSize(1);
        assertThat(mistakes(() -> configure(config -> {
                    toFile("old.log", false).configure(config);
                    config.appender("first", started).appender("second", failing);
                })))
                .containsExactly("plop.appenders.second: could not start: java.io.IOException: no route");
        log.info("still here");

        assertThat(out()).isEqualTo("INFO - still here\n");
        assertThat(folder.resolve("new.log")).doesNotExist();
        assertThat(read("old.log")).isEqualTo("earlier\n");
        assertThat(started.calls).containsExactly("start", "flush", "close");
    }

    @Test
    void aNewAppenderDoesNotInheritItsPredecessorsFailure() {
        configure(config -> config.appender("a", event -> {
            throw new IOException("full");
        }));
        log.error("lost");
        assertThat(counters().failure()).isPresent();
        configure(config -> config.appender("a", new Recording()));

        assertThat(counters().failure()).isEmpty();
        assertThat(counters().failed()).isEqualTo(1);
    }

    @Test
    void anAppenderInBothConfigurationsKeepsRunning() {
        Recording kept = new Recording();
        configure(config -> config.appender("a", kept));
        configure(config -> config.appender("b", kept));
        log.info("event");
        engine.flush();

        assertThat(kept.calls).containsExactly("start", "event", "flush");
    }

    @Test
    void appendFalseEmptiesTheFileOnlyWhenItIsFirstOpened() {
        write("a.log", "earlier\n".getBytes(UTF_8));
        configure(toFile("a.log", false));
        log.info("1");
        configure(toFile("a.log", false));
        log.info("2");

        assertThat(read("a.log")).isEqualTo("1\n2\n");
    }

    @Test
    void aFileIsWrittenInItsCharsetAndLazilyIfAsked() {
        configure(config -> config.appender(
                "file",
                "file",
                it -> it.set("file", folder.resolve("a.log"))
                        .set("charset", "latin1")
                        .set("lazy", true)
                        .pattern("%m")));
        assertThat(folder.resolve("a.log")).doesNotExist();
        log.info("é");

        assertThat(folder.resolve("a.log")).hasBinaryContent(new byte[] {(byte) 0xE9});
    }

    @Test
    void eventsAfterShutdownAreStillWritten() {
        Recording own = new Recording();
        configure(config -> toFile("a.log", false).configure(config.appender("own", own)));
        log.info("before");
        engine.shutdown();
        log.info("after");

        assertThat(read("a.log")).isEqualTo("before\nafter\n");
        assertThat(own.calls).containsExactly("start", "before", "flush", "close");
        assertThat(err()).isEqualTo("INFO - after\n");
    }

    @Test
    void pausedEventsAreJudgedByTheLaterConfigurationAndKeepTheirValues() {
        engine.startUp().pause();
        List<String> changing = new ArrayList<>(List.of("then"));
        log.atTrace().addKeyValue("k", changing).log("wanted {}", changing);
        engine.logger("other").debug("unwanted");
        changing.clear();
        configure("plop.root.level=info\nplop.loggers.com=trace");
        assertThat(out()).isEmpty();
        engine.startUp().resume();

        assertThat(out()).isEqualTo("TRACE - wanted [then] k=[then]\n");
    }

    public static final class Tenant implements Enricher {
        @Override
        public void enrich(Event event, BiConsumer<String, Object> fields) {
            fields.accept("tenant", Thread.currentThread().getName());
        }
    }

    @ParameterizedTest
    @CsvSource({"true, INFO - held tenant=acme", "false, INFO - held"})
    void anEnricherRunsDuringTheCallOrNotAtAll(boolean knownAtTheCall, String line) throws InterruptedException {
        String enriching = "plop.enrichers=" + Tenant.class.getName();
        configure(knownAtTheCall ? enriching : "");
        engine.startUp().pause();
        Thread request = new Thread(() -> log.info("held"), "acme");
        request.start();
        request.join();
        configure(enriching);
        engine.startUp().resume();

        assertThat(out()).isEqualTo(line + "\n");
    }

    @Test
    void aFullStartUpBufferSaysWhatItDropped() {
        engine.startUp().pause();
        IntStream.range(0, 8_200).forEach(i -> log.debug("noise"));
        log.error("kept");
        engine.startUp().resume();

        assertThat(out())
                .hasLineCount(8_194)
                .endsWith(
                        "ERROR - kept\nDEBUG - Plop dropped 8 events of this logger and level: its start-up buffer was full\n");
    }

    @Test
    void aFileThatCannotBeOpenedRefusesTheConfigurationBeforeAnyOtherIsTouched() {
        write("old.log", "earlier\n".getBytes(UTF_8));

        assertThat(mistakes(() -> configure(config -> {
                    toFile("old.log", false).configure(config);
                    config.appender("bad", "file", it -> it.set("file", folder.resolve("x".repeat(300))));
                })))
                .singleElement()
                .asString()
                .startsWith("plop.appenders.bad: could not start");
        assertThat(read("old.log")).isEqualTo("earlier\n");
    }

    /** Elsewhere the watch polls, and misses a file that is gone again. */
    @EnabledOnOs(OS.LINUX)
    @Test
    void tryingAFileDeletesNoneThatAWriterMayHaveOpenedMeanwhile() throws Exception {
        try (WatchService watch = folder.getFileSystem().newWatchService()) {
            folder.register(watch, StandardWatchEventKinds.ENTRY_DELETE);
            configure(toFile("new.log", true));
            Files.delete(write("end", new byte[0]));

            List<String> deleted = new ArrayList<>();
            while (!deleted.contains("end")) {
                WatchKey key = watch.take();
                key.pollEvents().forEach(event -> deleted.add(event.context().toString()));
                key.reset();
            }
            assertThat(deleted).doesNotContain("new.log");
        }
        assertThat(folder.toFile().list()).containsExactly("new.log");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "daily-file"})
    void reconfiguringALazyFileNeverEmptiesItUnasked(String type) {
        Function<Boolean, Configurator> lazy = append -> config -> config.appender(
                "a",
                type,
                it -> it.set("file", folder.resolve("a.log"))
                        .set("lazy", true)
                        .set("append", append)
                        .pattern("%m;"));
        write("a.log", "0;".getBytes(UTF_8));
        configure(lazy.apply(false));
        configure(lazy.apply(true));
        log.info("1");
        configure(lazy.apply(false));
        log.info("2");

        assertThat(read("a.log")).isEqualTo("0;1;2;");
    }

    @Tag("slow")
    @Test
    @Timeout(60)
    void shutdownGivesUpOnAStuckAppender() throws InterruptedException {
        Semaphore gate = new Semaphore(0);
        CountDownLatch inside = new CountDownLatch(1);
        configure(config -> config.appender("stuck", new Appender() {
            @Override
            public void append(Event event) {
                inside.countDown();
                close();
            }

            @Override
            public void close() {
                gate.acquireUninterruptibly();
            }
        }));
        new Thread(() -> log.info("stuck")).start();
        inside.await();
        engine.shutdown();
        gate.release(2);

        assertThat(err()).contains("log calls are still inside them");
    }
}
