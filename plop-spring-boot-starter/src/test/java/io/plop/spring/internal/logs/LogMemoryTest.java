package io.plop.spring.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.slf4j.event.Level.DEBUG;
import static org.slf4j.event.Level.INFO;

import io.plop.Level;
import io.plop.LogScope;
import io.plop.Logger;
import io.plop.Plop;
import io.plop.spring.internal.logs.StoredEvent.Part;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class LogMemoryTest {
    private static final long SIZE = 1 << 20;

    private final Logger log = Plop.getLogger("shop");
    private LogMemory memory;

    @BeforeEach
    void start() {
        Plop.configure(config -> config.appender("none", "discard", appender -> {})
                .root(root -> root.level(Level.INFO).appenders("none"))
                .logger("audit", audit -> audit.additivity(false).appenders("none"))
                .logger("silent", silent -> silent.additivity(false)));
        memory = new LogMemory(SIZE, List.of("io.plop.spring"), Clock.systemUTC());
    }

    @AfterEach
    void stop() {
        memory.close();
        MDC.clear();
        Plop.configure(config -> {});
    }

    private List<StoredEvent> stored() {
        return memory.events.newestFirst(0).toList();
    }

    private JsonNode volume() {
        return JsonMapper.shared().valueToTree(memory.volume.describe(Counts.START, 1000));
    }

    /** Letters alone, so that nothing shows it to be an id. */
    private static String word(int number) {
        StringBuilder word = new StringBuilder();
        Integer.toString(number).chars().forEach(digit -> word.append((char) (digit - '0' + 'k')));
        return word.toString();
    }

    @Test
    void aFloodPushesOutOnlyItsOwnKind() {
        log.error("the error");
        log.warn("the warning");
        IntStream.range(0, 50_000).forEach(i -> log.info("tick {}", i));

        List<String> messages =
                stored().stream().map(event -> event.text(Part.MESSAGE)).toList();
        assertThat(messages)
                .startsWith("tick 49999")
                .endsWith("the warning", "the error")
                .doesNotContain("tick 0");
        assertThat(memory.events.describe(0)).containsEntry("events", (long) messages.size());
        assertThat((long) memory.events.describe(0).get("bytes")).isLessThan(SIZE);
    }

    @Test
    void itHasTheEventsOfALoggerThatIsNotAdditiveUnlessThatIsSilent() {
        Plop.getLogger("audit.Login").info("kept");
        Plop.getLogger("silent").info("not kept");
        log.debug("below the level");

        assertThat(stored()).extracting(event -> event.text(Part.MESSAGE)).containsExactly("kept");
    }

    @Test
    void aHugePartCostsNoOther() {
        String huge = "€".repeat(200_000);
        MDC.put("body", huge);
        MDC.put("requestId", "r-1");
        log.error(huge, new IllegalStateException(huge));

        StoredEvent event = stored().get(0);
        assertThat(event.entries(Part.MDC)).containsEntry("requestId", "r-1");
        assertThat(event.text(Part.MESSAGE)).matches("€+\\.\\.\\.\\[truncated]");
        assertThat(event.text(Part.TRACE)).startsWith("java.lang.IllegalStateException: €");
        assertThat(volume().get("bytes").asLong()).isGreaterThan(1_200_000);
    }

    @Test
    void eachEventHasTheMdcOfItsOwnMoment() {
        for (String user : List.of("ann", "ann", "bob")) {
            MDC.put("user", user);
            log.info("first");
            log.atInfo().addKeyValue("line", 2).log("second");
        }

        assertThat(stored())
                .extracting(event -> event.entries(Part.MDC).get("user") + event.entries(Part.PAIRS))
                .containsExactly("bob{line=2}", "bob{}", "ann{line=2}", "ann{}", "ann{line=2}", "ann{}");
    }

    @Test
    void eachEventHasItsThreadsNameOfThatMoment() throws InterruptedException {
        Thread thread = new Thread(() -> List.of("one", "one", "two").forEach(name -> {
            Thread.currentThread().setName(name);
            log.info("Hello");
        }));
        thread.start();
        thread.join();

        assertThat(stored()).extracting(event -> event.text(Part.THREAD)).containsExactly("two", "one", "one");
    }

    @Test
    @SuppressWarnings("try") // The scope is only there to be closed.
    void heldEventsCanBePutInTheirPlaces() {
        Logger own = Plop.getLogger("io.plop.spring.Shop");
        try (LogScope unused = LogScope.open()) {
            IntStream.range(0, 100)
                    .forEach(i -> own.atLevel(i % 3 == 0 ? DEBUG : INFO).log("{}", i));
            own.error("100");
        }

        assertThat(stored().stream()
                        .sorted(Comparator.comparingInt(event -> Integer.parseInt(event.text(Part.MESSAGE))))
                        .map(StoredEvent::micros))
                .hasSize(101)
                .isSorted()
                .anyMatch(micros -> micros % 1000 != 0);
    }

    @Test
    void aReaderSeesWholeEventsInOrderWhileOthersLog() {
        CompletableFuture<?> writers = CompletableFuture.allOf(IntStream.range(0, 2)
                .mapToObj(any -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, 100_000).forEach(i -> log.info("{} is {}", i, i))))
                .toArray(CompletableFuture<?>[]::new));
        do {
            long previous = Long.MAX_VALUE;
            for (StoredEvent event : stored()) {
                String[] halves = event.text(Part.MESSAGE).split(" is ", 2);
                assertThat(halves[0].equals(halves[1]) && event.id() < previous).isTrue();
                previous = event.id();
            }
        } while (!writers.isDone());

        assertThat(volume().get("events").asLong()).isEqualTo(200_000);
    }

    @Test
    void aPlainLineAllocatesNothing() {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        MDC.put("requestId", "r-1");
        Runnable lines = () -> IntStream.range(0, 50_000).forEach(i -> log.info("Order {} placed by {}", 42, "ann"));
        lines.run();
        long before = threads.getCurrentThreadAllocatedBytes();
        lines.run();

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(50_000);
    }

    @Test
    void joinedMessagesNeitherFillTheTableNorHideTheTop() {
        IntStream.range(0, 50).forEach(i -> log.info("Early on S3: {}", i));
        for (int i = 0; i < 100_000; i++) {
            Plop.getLogger("joined").info("Hello " + word(i));
            if (i > 50_000 && i % 20 == 0) {
                log.info("Late {user}", Map.of("user", word(i)));
                log.warn("Order " + i + " of " + UUID.randomUUID());
            }
        }

        JsonNode volume = volume();
        assertThat(volume.get("statements").size()).isLessThan(100);
        assertThat(volume.get("statements").valueStream().limit(3))
                .extracting(row -> row.get("template").asString())
                .containsExactly("Order # of #", "Late {user}", "Early on S3: {}");
        assertThat(volume.at("/loggers/0/events").asLong()).isEqualTo(100_000);
        assertThat(volume.get("events").asLong()).isEqualTo(100_000 + 50 + 2 * 2499);
    }

    @Test
    void theLastMinutesLeaveOutWhatIsOlder() {
        log.info("once");
        long minute = stored().get(0).millis() / Counts.MINUTE;

        assertThat(memory.volume.describe(minute - 15, 10)).containsEntry("events", 1L);
        assertThat(memory.volume.describe(minute + 1, 10))
                .containsEntry("events", 0L)
                .containsEntry("statements", List.of());

        Counts counts = new Counts(3);
        LongStream.of(10, 12, 12, 13, 13, 13).forEach(each -> counts.add(each, 7));
        assertThat(LongStream.rangeClosed(10, 14).map(counts::eventsSince)).containsExactly(5L, 5L, 5L, 3L, 0L);
        counts.add(13 + Duration.ofDays(1).toMinutes(), 4);
        assertThat(LongStream.rangeClosed(1451, 1454).map(counts::bytesSince)).containsExactly(4L, 4L, 4L, 0L);
        assertThat(counts.bytesSince(Counts.START)).isEqualTo(46);
    }

    @Test
    void errorsAreGroupedByCauseAndNeverByTheirIds() {
        RuntimeException reused = new RuntimeException();
        for (int i = 0; i < 3; i++) {
            log.error("Order " + i, new IllegalStateException("order " + word(i)));
            log.error("Order " + i, new IllegalStateException("order " + word(i)));
            log.warn("Retrying", reused);
            log.error("No stock for {}", word(i));
            log.error("Order " + UUID.randomUUID() + " of " + word(i) + "@example.com is lost");
            log.warn("Only a warning");
        }

        assertThat(memory.errors.counted(0))
                .extracting(counted -> counted.group().template(), ErrorGroups.Counted::count)
                .containsExactly(
                        tuple("Order # of # is lost", 3L),
                        tuple("No stock for {}", 3L),
                        tuple(null, 3L),
                        tuple(null, 3L),
                        tuple(null, 3L));
    }

    @Test
    void unlikeErrorsDoNotPushOutOneThatKeepsComing() {
        IntStream.range(0, 5).forEach(i -> log.error("The real one"));
        IntStream.range(0, 2000).forEach(i -> log.error("Hello " + word(i)));

        assertThat(memory.errors.counted(0))
                .hasSizeLessThan(200)
                .extracting(counted -> counted.group().template())
                .contains("The real one", "Hello " + word(1999));
    }
}
