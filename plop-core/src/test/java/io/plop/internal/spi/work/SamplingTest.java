package io.plop.internal.spi.work;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Appender;
import io.plop.Event;
import io.plop.Level;
import io.plop.LogScope;
import io.plop.RequiredAppenderException;
import io.plop.internal.pipeline.scope.Sampling;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

@SuppressWarnings("try") // A scope does its work without being referred to.
class SamplingTest extends WorkRig {
    private static final String AUDIT = """
            plop.appenders.audit.type=file
            plop.appenders.audit.file=${folder}/audit.log
            plop.appenders.audit.layout.pattern=%msg%n
            """;

    private void keepingNone(String more) {
        requests("plop.requests.sample=0\n" + more);
    }

    private static Sampling share(double share) {
        return new Sampling(share, List.of(), 1, 1, "");
    }

    @Test
    void aGoodRequestIsLeftOutAndCountedWithItsClosingEvent() {
        keepingNone("plop.requests.log=all");
        good(() -> log.info("paid"));
        log.info("outside");
        try (LogScope own = LogScope.open()) {
            log.info("in a scope of the application's");
        }

        assertThat(out()).isEqualTo("INFO outside\nINFO in a scope of the application's\n");
        assertThat(engine.sampled().leftOut()).isEqualTo(2);
    }

    @Test
    void aFailureWritesAllHeldEventsInTheirOrderAndAWarningOnlyThoseThatPassedTheirLevel() {
        keepingNone("plop.debug-on-error.loggers=com.acme");
        failing(() -> {
            log.info("1");
            log.debug("2");
            log.info("3");
        });
        assertThat(out()).isEqualTo("INFO 1\nDEBUG 2\nINFO 3\nERROR GET /{} in 0 ms\n");
        good(() -> {
            log.info("1");
            log.debug("2");
            log.warn("3");
            log.info("4");
        });
        assertThat(out()).isEqualTo("INFO 1\nWARN 3\nINFO 4\n");
        assertThat(engine.sampled().leftOut()).isZero();
        assertThat(engine.sampled().bytes()).isZero();
    }

    @Test
    void aHeldEventIsWrittenAsItWasWithItsCaller() {
        keepingNone("plop.requests.log=none\nplop.appenders.a.layout.pattern=%F %X{step} %msg%n");
        for (int i = 0; i < 2; i++) {
            List<String> basket = new ArrayList<>(List.of("mug"));
            failing(() -> {
                MDC.put("step", "1");
                log.info("{} password={}", basket, "hunter2");
                MDC.put("step", "2");
                basket.clear();
            });
            assertThat(out()).isEqualTo("SamplingTest.java 1 [mug] password=******\n");
        }
    }

    @Test
    void theChoiceFollowsTheIdWhateverItsFormAndALargerShareHasAllOfASmallerOne() {
        List<String> ids =
                IntStream.range(0, 20_000).mapToObj("%032x"::formatted).toList();
        List<String> tenth = ids.stream().filter(share(0.1)::chooses).toList();

        assertThat(tenth).hasSizeBetween(1850, 2150).allMatch(share(0.5)::chooses);
        assertThat(tenth).allMatch(id -> share(0.1).chooses(id.substring(16).toUpperCase(Locale.ROOT)));
        assertThat(ids).noneMatch(share(0)::chooses);
        // Other releases make the same choice.
        assertThat(tenth.subList(0, 4)).map(id -> Integer.parseInt(id, 16)).containsExactly(8, 16, 20, 24);
    }

    @Test
    void theChoiceMayComeLateAndAtTheLatestWithTheEnd() {
        requests("plop.requests.sample=0.999999");
        WorkUnit late = undecided("1");
        inside(late, () -> log.info("early"));
        assertThat(out()).isEmpty();
        inside(late, late::adoptMdc);
        assertThat(out()).isEqualTo("INFO early\n");

        WorkUnit latest = undecided("1");
        inside(latest, () -> log.info("kept"));
        close(latest, false);
        assertThat(out()).isEqualTo("INFO kept\n");
    }

    @Test
    void exemptLoggersAndAUserWhoIsBeingDebuggedAreNotSampled() {
        keepingNone("""
                plop.requests.exempt-loggers=audit
                plop.debug-for[0].key=user
                plop.debug-for[0].values=alice
                plop.debug-for[0].loggers=com.acme
                """);
        good(() -> {
            engine.logger("audit.Login").info("exempt");
            engine.logger("auditor").info("left out");
        });
        good(() -> {
            log.info("before the login");
            MDC.put("user", "alice");
            log.debug("alice");
        });

        assertThat(out()).isEqualTo("INFO exempt\nINFO before the login\nDEBUG alice\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"required=true", "sampled=false"})
    void anAppenderThatIsNotSampledGetsEachEventOnceAndAtOnce(String key) {
        keepingNone(AUDIT
                + "plop.requests.log=none\nplop.root.filters[0].type=repeat\nplop.root.filters[0].limit=1\nplop.appenders.audit."
                + key);
        good(() -> log.info("good"));
        failing(() -> {
            log.info("bad");
            assertThat(read("audit.log")).isEqualTo("good\nbad\n");
            log.info("bad");
        });

        assertThat(read("audit.log")).isEqualTo("good\nbad\n");
        assertThat(out()).isEqualTo("INFO bad\n");
    }

    public static final class Broken implements Appender {
        @Override
        public void append(Event event) throws IOException {
            throw new IOException("down");
        }
    }

    @Test
    void aRequiredAppenderStillFailsTheCallAndCannotBeSampled() {
        String required = "plop.appenders.b.required=true\nplop.appenders.b.type=" + Broken.class.getName();
        keepingNone(required);
        good(() -> assertThatThrownBy(() -> log.info("paid")).isInstanceOf(RequiredAppenderException.class));

        assertThat(mistakes(required + "\nplop.appenders.b.sampled=true"))
                .singleElement()
                .asString()
                .contains("gets every event");
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-held-events=3", "max-held-size=3KB"})
    void atALimitTheRequestIsWrittenWhole(String limit) {
        keepingNone("plop.appenders.a.layout.pattern=%msg%n\nplop.requests." + limit);
        WorkUnit other = open("2");
        inside(other, () -> log.info("other"));
        good(() -> numbers(0, 10).forEach(log::info));
        close(other, false);

        assertThat(out().lines().toList()).isEqualTo(numbers(0, 10));
        assertThat(engine.sampled().leftOut()).isOne();
    }

    @Test
    void requestsThatAreOverMakeRoomAndALateFailureSaysWhatIsMissing() {
        keepingNone("plop.requests.max-held-size=10KB");
        List<WorkUnit> over = IntStream.range(0, 100).mapToObj(i -> open("1")).toList();
        for (WorkUnit unit : over) {
            inside(unit, () -> log.info("paid"));
            close(unit, false);
        }
        assertThat(out()).isEmpty();
        assertThat(engine.sampled().bytes()).isBetween(1L, 10_240L);
        inside(over.get(0), () -> log.warn("late"));

        assertThat(out()).startsWith("INFO Plop dropped 1 event ").endsWith("max-held-size\nWARN late\n");
        assertThat(engine.sampled().leftOut()).isEqualTo(100);
    }

    @Test
    void workThatOutlivesItsRequestSharesItsFateAndBringsItBackByFailing() {
        keepingNone("plop.requests.log=all");
        WorkUnit unit = open("1");
        inside(unit, () -> log.info("accepted"));
        close(unit, false);
        inside(unit, () -> log.info("sending"));
        assertThat(out()).isEmpty();
        assertThat(engine.sampled().leftOut()).isEqualTo(3);
        inside(unit, () -> log.warn("bounced"));

        assertThat(out()).isEqualTo("INFO accepted\nINFO GET /{} in 0 ms\nINFO sending\nWARN bounced\n");
        assertThat(engine.sampled().leftOut()).isZero();
    }

    @Test
    void aShutdownWritesTheRequestsThatAreStillOpenEvenIfForgotten() {
        keepingNone(AUDIT);
        good(() -> log.info("left out"));
        inside(open("1"), () -> log.info("open"));
        WorkUnit silentSoFar = open("1");
        System.gc();
        engine.shutdown();
        assertThat(read("audit.log")).isEqualTo("open\n");
        inside(silentSoFar, () -> log.info("afterwards"));
        assertThat(out()).isEqualTo("INFO open\nINFO afterwards\n");

        keepingNone("");
        good(() -> log.info("left out again"));
        assertThat(out()).isEmpty();
    }

    @Test
    void aCallOutsideAnyRequestAllocatesNothing() {
        keepingNone(AUDIT + "plop.root.appenders=audit");
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int calls = 5000;

        // The first calls also pay for loading classes.
        eventually(() -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < calls; i++) {
                log.info("plain");
            }
            assertThat((threads.getCurrentThreadAllocatedBytes() - before) / calls)
                    .isZero();
        });
    }

    /** A request whose two threads each log the numbers up to {@code lines}. A negative {@code warnsAt} is never reached. */
    private record Plan(String id, int lines, int warnsAt, boolean fails, boolean waitsForTask) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void concurrentRequestsAreEachWrittenWholeAndInOrderOrElseCounted(boolean tightCap) throws Exception {
        requests("plop.requests.sample=0.1\nplop.requests.log=none\nplop.appenders.a.layout.pattern=%msg%n\n"
                + "plop.requests.max-held-size=" + (tightCap ? "40KB" : "1GB"));
        Random random = new Random(27);
        // Under a tight cap a request that is over loses its events, so only there does each one wait for its task.
        List<Plan> plans = IntStream.range(0, 1500)
                .mapToObj(i -> new Plan(
                        Long.toHexString(random.nextLong()),
                        1 + random.nextInt(20),
                        random.nextInt(60) - 40,
                        random.nextInt(10) == 0,
                        tightCap || random.nextBoolean()))
                .toList();
        ExecutorService servers = Executors.newFixedThreadPool(8);
        ExecutorService tasks = Executors.newFixedThreadPool(8);
        try {
            for (Future<Future<?>> served : servers.invokeAll(plans.stream()
                    .<Callable<Future<?>>>map(plan -> () -> serve(plan, tasks))
                    .toList())) {
                served.get().get();
            }
        } finally {
            servers.shutdown();
            tasks.shutdown();
        }

        List<String> lines = out().lines().toList();
        Map<String, List<String>> byThread = lines.stream().collect(groupingBy(line -> line.split(" ", 2)[0]));
        for (Plan plan : plans) {
            boolean mustBeKept = plan.fails()
                    || (plan.warnsAt() >= 0 && plan.warnsAt() < plan.lines())
                    || share(0.1).chooses(plan.id());
            boolean kept = mustBeKept || (tightCap && byThread.containsKey(plan.id() + "-server"));
            for (String thread : List.of(plan.id() + "-server", plan.id() + "-task")) {
                assertThat(byThread.getOrDefault(thread, List.of()))
                        .as("%s", plan)
                        .isEqualTo(numbers(0, kept ? plan.lines() : 0).stream()
                                .map(number -> thread + " " + number)
                                .toList());
            }
        }
        assertThat(engine.sampled().leftOut())
                .isPositive()
                .isEqualTo(plans.stream().mapToLong(plan -> 2L * plan.lines()).sum() - lines.size());
    }

    private Future<?> serve(Plan plan, ExecutorService tasks) {
        WorkUnit unit = open(plan.id());
        ThreadContext own = unit.context().enter();
        CompletableFuture<Void> task = CompletableFuture.runAsync(
                () -> IntStream.range(0, plan.lines())
                        .forEach(i ->
                                log.log(i == plan.warnsAt() ? Level.WARN : Level.INFO, "{}-task {}", plan.id(), i)),
                LogScope.wrapExecutor(tasks));
        for (int i = 0; i < plan.lines(); i++) {
            log.info("{}-server {}", plan.id(), i);
        }
        if (plan.waitsForTask()) {
            task.join();
        }
        own.install();
        close(unit, plan.fails());
        return task;
    }
}
