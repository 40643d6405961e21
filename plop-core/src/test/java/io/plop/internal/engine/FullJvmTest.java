package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** Calls of each kind come when the heap is full, or for the first time when the stack is. Afterwards all of them work. */
@Tag("slow")
class FullJvmTest {
    private static final int KINDS = 7;

    static final class Troubled {
        record Order(int id, List<String> items, double total, String password) {}

        static final class Plain {
            final int count = 1;
        }

        private static final Order ORDER = new Order(1, List.of("tea"), 2.5, "hunter2");
        private static final String[] TEXTS = {"plain", "record {}", "thrown", "named %(n)05.2f", "fluent {}", "é {}"};
        private static final Plain PLAIN = new Plain();

        @SuppressWarnings("StaticAssignmentOfThrowable") // There will be no room to make it.
        private static final Throwable THROWN = new IllegalStateException("outer", new IOException("inner"));

        private static final Map<String, Double> NAMED = Map.of("n", 1.5);

        private static Logger log;
        private static Object[] ballast;
        private static int escaped;

        private Troubled() {}

        /** Nothing here needs memory once its texts have been made. */
        static void call(int kind) {
            switch (kind) {
                case 0 -> log.info(TEXTS[0]);
                case 1 -> log.info(TEXTS[1], ORDER);
                case 2 -> log.error(TEXTS[2], THROWN);
                case 3 -> log.info(PLAIN);
                case 4 -> log.info(TEXTS[3], NAMED);
                case 5 ->
                    log.atWarn().addKeyValue(TEXTS[0], ORDER).setCause(THROWN).log(TEXTS[4], PLAIN);
                case 6 -> log.warn(TEXTS[5], NAMED, THROWN);
                default -> {}
            }
        }

        /** Logs in each frame on the way back, so that the stack ends at every place inside the call. */
        @SuppressWarnings("InfiniteRecursion")
        static int overflow(int kind) {
            int above;
            try {
                above = overflow(kind);
            } catch (StackOverflowError end) {
                above = 0;
            }
            if (above < 250) {
                try {
                    call(kind);
                } catch (StackOverflowError beforePlopsOwnFrame) {
                    // Any call needs a few frames to begin.
                    escaped |= above > 20 ? 1 << kind : 0;
                }
            }
            return above + 1;
        }

        static void fillTheHeapAndLog() {
            long end = System.nanoTime() + 1_500_000_000;
            for (int size = 1 << 16; size > 0; ) {
                try {
                    Object[] more = new Object[size];
                    more[0] = ballast;
                    ballast = more;
                } catch (OutOfMemoryError full) {
                    size /= 16;
                }
            }
            // Long enough for the timer of the roll.
            for (int round = 0; round < KINDS || System.nanoTime() - end < 0; round++) {
                try {
                    call(round % KINDS);
                } catch (OutOfMemoryError thrownAtTheCaller) {
                    escaped |= 1 << (round % KINDS);
                }
            }
            ballast = null;
        }

        /** Only the timer can roll it, and only the archiver compress it. */
        static void awaitRoll() throws InterruptedException {
            Plop.flush();
            while (new File("text.log").length() > 0) {
                Thread.sleep(20);
            }
        }

        public static void main(String[] args) throws Exception {
            String delivery = System.getProperty("delivery");
            Plop.configure(config -> config.appender(
                            "text",
                            "rolling-file",
                            it -> it.set("file", "text.log")
                                    .set("roll-every", "1s")
                                    .set("compress", true)
                                    .set("delivery", delivery)
                                    .pattern("%d %M %m %kvp%n%ex{1}"))
                    .appender(
                            "json",
                            "file",
                            it -> it.set("file", "json.log")
                                    .set("delivery", delivery)
                                    .layout("ecs", Map.of())));
            log = Plop.getLogger("trouble");
            if (System.getProperty("full").equals("heap")) {
                // The JVM breaks a class for good that is first used with a full heap.
                for (int kind = 0; kind < KINDS; kind++) {
                    call(kind);
                }
                awaitRoll();
                while (new File(".").list((parent, name) -> name.endsWith(".gz")).length == 0) {
                    Thread.sleep(20);
                }
                call(0);
                fillTheHeapAndLog();
            } else {
                for (int kind = 0; kind < KINDS; kind++) {
                    overflow(kind);
                }
            }
            log = Plop.getLogger("after");
            Plop.flush();
            System.err.println("AFTER");
            for (int kind = 0; kind < KINDS; kind++) {
                call(kind);
            }
            awaitRoll();
            Plop.shutdown();
            System.out.print(escaped);
        }
    }

    @ParameterizedTest
    @CsvSource({"stack,direct", "stack,journaled", "heap,direct", "heap,queued"})
    void aCallReturnsAndEverythingWorksAfterwards(String full, String delivery, @TempDir Path folder) throws Exception {
        ChildJvm child = ChildJvm.run(
                folder,
                Troubled.class,
                "-Dfull=" + full,
                "-Ddelivery=" + delivery,
                "-Xmx32m",
                "-Xss400k",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1");

        assertThat(child.err())
                .doesNotContain("Could not initialize", "Exception in thread", "UncaughtExceptionHandler");
        assertThat(child.err().lines().dropWhile(line -> !line.equals("AFTER")))
                .noneMatch(line -> line.matches(".*(lost an event|could not|still inside).*"));
        assertThat(child.out()).as("a bit for each kind of call that threw").isEqualTo("0");
        assertThat(folder.toFile().list((parent, name) -> name.startsWith("text.log.")))
                .isNotEmpty()
                .allMatch(name -> name.endsWith(".gz"));
        List<String> after = Files.readAllLines(folder.resolve("json.log")).stream()
                .filter(line -> line.contains("\"logger\":\"after\""))
                .toList();
        assertThat(after).hasSize(KINDS);
        assertThat(String.join("\n", after))
                .contains(
                        "record Order[id=1, items=[tea], total=2.5, password=******]",
                        "Caused by: java.io.IOException: inner",
                        "[count] => 1",
                        "named 01.50")
                .doesNotContain("FAILED");
    }

    /** Each thread's first calls overflow, in an event that an earlier thread has used. */
    static final class Workers {
        private static final int COUNT = 70;

        private Workers() {}

        @SuppressWarnings("InfiniteRecursion")
        static int overflow(Logger log, String name) {
            int above;
            try {
                above = overflow(log, name);
            } catch (StackOverflowError end) {
                above = 0;
            }
            if (above < 120) {
                try {
                    log.warn("deep {}", name);
                } catch (StackOverflowError beforePlopsOwnFrame) {
                    // Any call needs a few frames to begin.
                }
            }
            return above + 1;
        }

        public static void main(String[] args) throws Exception {
            String delivery = System.getProperty("delivery");
            Plop.configure(config -> config.appender(
                            "text",
                            "rolling-file",
                            it -> it.set("file", "text.log")
                                    .set("shared", delivery.equals("direct"))
                                    .set("delivery", delivery)
                                    .pattern("%d{yyyy} %-5level [%thread] %logger{9} %X{id} %X %m%n"))
                    .appender(
                            "json",
                            "file",
                            it -> it.set("file", "json.log")
                                    .set("delivery", delivery)
                                    .layout("logstash", Map.of())));
            for (int i = 0; i < COUNT; i++) {
                String name = "w" + i;
                Logger log = Plop.getLogger(name);
                Runnable work = () -> {
                    MDC.put("id", name);
                    overflow(log, name);
                    log.info("next {}", name);
                };
                Thread worker = new Thread(null, work, name, 200_000);
                worker.start();
                worker.join();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued", "journaled"})
    void aFullStackSpoilsNoLaterLine(String delivery, @TempDir Path folder) throws Exception {
        ChildJvm child = ChildJvm.run(folder, Workers.class, "-Ddelivery=" + delivery, "-XX:TieredStopAtLevel=1");

        assertThat(child.exitCode()).isZero();
        assertThat(child.err()).doesNotContain("keeps the lock", "still inside");
        assertThat(Files.readAllLines(folder.resolve("text.log")))
                .filteredOn(FullJvmTest::isInItsLayout)
                .allMatch(line -> line.matches("\\d{4} (WARN |INFO ) \\[(w\\d+)] \\2 \\2 id=\\2 (deep|next) \\2"))
                .filteredOn(line -> line.contains("next"))
                .hasSize(Workers.COUNT);
        assertThat(Files.readAllLines(folder.resolve("json.log")))
                .filteredOn(FullJvmTest::isInItsLayout)
                .allMatch(line -> line.matches("\\{\"@timestamp\":\"\\d{4}-.*\"message\":\"(deep|next) (w\\d+)\","
                        + "\"logger_name\":\"\\2\",\"thread_name\":\"\\2\",.*\"id\":\"\\2\"}"))
                .filteredOn(line -> line.contains("next"))
                .hasSize(Workers.COUNT);
    }

    /** A call that overflows gets the simple layout, or is counted. */
    private static boolean isInItsLayout(String line) {
        return !line.matches("WARN - deep w\\d+") && !line.contains("Plop lost");
    }
}
