package io.plop.internal.pipeline.scope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Level;
import io.plop.LogScope;
import io.plop.NDC;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.testing.Rig;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

@SuppressWarnings("try") // A scope does its work without being referred to.
class DebugOnErrorTest extends Rig {
    private void holding(String more) {
        configure("""
                plop.root.level=info
                plop.debug-on-error.loggers=root
                plop.appenders.a.type=console
                plop.appenders.a.layout.pattern=%level %msg%n
                """ + more);
    }

    @Test
    void workThatSucceedsShowsNoDebug() {
        holding("");
        assertThat(log.isDebugEnabled()).isFalse();
        try (LogScope scope = LogScope.open()) {
            assertThat(log.isDebugEnabled()).isTrue();
            assertThat(log.isTraceEnabled()).isFalse();
            log.debug("held");
            log.warn("fine");
        }
        log.debug("outside");
        log.error("of other work");
        assertThat(out()).isEqualTo("WARN fine\nERROR of other work\n");
    }

    @Test
    void anErrorWritesEachEventOnceAsItWasThenAndLetsLaterOnesThrough() {
        holding("plop.appenders.a.layout.pattern=%d{ss,UTC} %level %X{step} %X{token} %msg %kvp%n");
        List<String> basket = new ArrayList<>(List.of("mug"));
        try (LogScope scope = LogScope.open().with("step", 1).with("token", "t0p")) {
            log.atDebug().addKeyValue("basket", basket).log("has {}", basket);
            basket.add("pot");
            clock.advance(Duration.ofSeconds(1));
            scope.with("step", 2);
            log.info("paying");
            log.error("declined");
            log.debug("undoing");
            log.error("again");
            scope.fail();
        }
        assertThat(out().lines().map(String::strip))
                .containsExactly(
                        "10 INFO 2 ****** paying",
                        "09 DEBUG 1 ****** has [mug] basket=\"[mug]\"",
                        "10 ERROR 2 ****** declined",
                        "10 DEBUG 2 ****** undoing",
                        "10 ERROR 2 ****** again");
    }

    @Test
    void throwingFailsTheScope() {
        holding("");
        try (LogScope scope = LogScope.open()) {
            log.debug("run");
            assertThatThrownBy(() -> scope.run(() -> {
                        throw new IllegalStateException();
                    }))
                    .isInstanceOf(IllegalStateException.class);
        }
        try (LogScope scope = LogScope.open()) {
            log.debug("call");
            assertThatThrownBy(() -> scope.call(() -> {
                        throw new IOException();
                    }))
                    .isInstanceOf(IOException.class);
        }
        assertThat(out()).isEqualTo("DEBUG run\nDEBUG call\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-events=3", "max-size=3KB"})
    void theOldestMakeRoomAndAreCounted(String limit) {
        holding("plop.debug-on-error." + limit);
        try (LogScope scope = LogScope.open()) {
            numbers(0, 10).forEach(log::debug);
            scope.fail();
        }
        assertThat(out())
                .startsWith("DEBUG Plop dropped 7 events of this scope before here")
                .endsWith("error\nDEBUG 7\nDEBUG 8\nDEBUG 9\n");
    }

    /** Opens a scope that stays open, and holds that many events. */
    private LogScope openWith(int events) {
        LogScope scope = LogScope.open();
        numbers(0, events).forEach(log::debug);
        ThreadContext.EMPTY.install();
        return scope;
    }

    @Test
    void allScopesShareOneCapAndTheLargestMakesRoom() {
        holding("plop.debug-on-error.max-total-size=100KB");
        LogScope small = openWith(2);
        List<LogScope> large = Stream.generate(() -> openWith(100)).limit(20).toList();
        long dropped = engine.held().dropped();

        assertThat(engine.held().bytes()).isBetween(90_000L, 102_400L);
        small.fail();
        assertThat(out()).isEqualTo("DEBUG 0\nDEBUG 1\n");
        long written = 0;
        for (LogScope scope : large) {
            scope.fail();
            String text = out();
            assertThat(text)
                    .startsWith("DEBUG Plop dropped ")
                    .contains("max-total-size")
                    .endsWith("DEBUG 99\n");
            written += text.lines().count() - 1;
        }
        assertThat(dropped).isEqualTo(2000 - written);
        assertThat(engine.held().bytes()).isZero();
    }

    @Test
    void scopesThatAreOverMakeRoomFirstAndCountOnlyIfTheyFailAfterAll() {
        holding("plop.debug-on-error.max-total-size=100KB");
        LogScope over = openWith(1);
        over.close();
        LogScope open = openWith(50);
        for (int i = 0; i < 1000; i++) {
            openWith(1).close();
        }
        open.fail();

        assertThat(out().lines()).hasSize(50);
        assertThat(engine.held().dropped()).isZero();
        over.fail();
        over.fail();
        assertThat(out().lines()).singleElement().asString().startsWith("DEBUG Plop dropped 1 event ");
        assertThat(engine.held().dropped()).isOne();
    }

    @Test
    void aScopeThatNobodyEndsGivesItsShareBack() {
        holding("");
        LogScope[] forgotten = {openWith(10)};
        assertThat(engine.held().bytes()).isPositive();
        forgotten[0] = null;

        eventually(() -> {
            System.gc();
            assertThat(engine.held().bytes()).isZero();
        });
    }

    @Test
    void onlyNamedLoggersThatWereNotQuietenedAreHeld() {
        holding("""
                plop.debug-on-error.loggers=com.acme
                plop.debug-on-error.level=trace
                plop.debug-on-error.trigger=warn
                plop.loggers.com.acme.web=info
                plop.loggers.com.acme.noisy=warn
                plop.loggers.com.acme.noisy.but=info
                """);
        try (LogScope scope = LogScope.open()) {
            Stream.of("com.acme.web.A", "com.acme.noisy.B", "com.acme.noisy.but.C", "org.D")
                    .forEach(name -> engine.logger(name).trace(name));
            engine.logger("org.D").warn("trigger");
        }
        assertThat(out()).isEqualTo("TRACE com.acme.web.A\nTRACE com.acme.noisy.but.C\nWARN trigger\n");
    }

    @Test
    void theGlobalThresholdAndStrictLevelsStillApply() {
        for (String threshold : List.of(
                "plop.threshold=info", "plop.appenders.a.threshold=info\nplop.appenders.a.strict-levels=true")) {
            holding(threshold);
            try (LogScope scope = LogScope.open()) {
                log.debug("stopped");
                log.error("error");
            }
            assertThat(out()).isEqualTo("ERROR error\n");
        }
    }

    private void failAround(String more) {
        holding("""
                plop.appenders.a.threshold=info
                plop.appenders.b.type=file
                plop.appenders.b.file=${folder}/b.log
                plop.appenders.b.append=false
                plop.appenders.b.layout.pattern=%level %msg%n
                """ + more);
        try (LogScope scope = LogScope.open()) {
            log.debug("before");
            log.debug("noise");
            log.error("error");
            log.debug("after");
        }
        log.debug("outside");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "threshold=error",
                "filters[0].type=level|filters[0].level=info",
                "filters[0].type=level-range|filters[0].min=warn",
                "filters[0].type=level-match|filters[0].level=error|filters[0].on-mismatch=deny"
            })
    void eventsThatNoAppenderTakesGoWhereTheErrorGoes(String keys) {
        failAround(("|" + keys).replace("|", "\nplop.appenders.b."));

        assertThat(out())
                .isEqualTo("DEBUG before\nDEBUG noise\nERROR error\nDEBUG after\n")
                .isEqualTo(read("b.log"));
    }

    @Test
    void anAppenderForDebugEventsRelievesTheOthers() {
        failAround("");

        assertThat(out()).isEqualTo("ERROR error\n");
        assertThat(read("b.log")).isEqualTo("DEBUG before\nDEBUG noise\nERROR error\nDEBUG after\n");
    }

    @Test
    void anAppenderThatDoesNotTakeTheErrorGetsNoneAndOtherFiltersStillApply() {
        failAround("""
                plop.appenders.a.filters[0].type=string-match
                plop.appenders.a.filters[0].text=noise
                plop.appenders.a.filters[0].accept-on-match=false
                plop.appenders.b.filters[0].type=level-range
                plop.appenders.b.filters[0].min=info
                plop.appenders.b.filters[0].max=warn
                """);

        assertThat(out()).isEqualTo("DEBUG before\nERROR error\nDEBUG after\n");
        assertThat(read("b.log")).isEmpty();
    }

    @Test
    void anAppenderForOtherEventsIsNoPlaceForThem() {
        failAround("""
                plop.appenders.b.filters[0].type=marker
                plop.appenders.b.filters[0].marker=AUDIT
                plop.appenders.b.filters[0].on-mismatch=deny
                """);

        assertThat(out()).contains("DEBUG before");
        assertThat(read("b.log")).isEmpty();
    }

    @Test
    void heldEventsGoToTheConfigurationThatRunsByThen() {
        holding("plop.debug-on-error.include-caller=true");
        try (LogScope scope = LogScope.open()) {
            log.debug("early");
            configure(config -> config.root(root -> root.level(Level.INFO))
                    .debugOnError(Map.of("loggers", "com"))
                    .appender(
                            "file",
                            "file",
                            file -> file.set("file", folder.resolve("new.log")).pattern("%M %msg%n")));
            log.debug("late");
            scope.fail();
        }
        assertThat(read("new.log")).isEqualTo("heldEventsGoToTheConfigurationThatRunsByThen early\n? late\n");
        assertThat(out()).isEmpty();
    }

    @Test
    void anInnerScopeSharesTheEventsAndRestoresTheFields() {
        holding("");
        MDC.put("user", "outer");
        try (LogScope outer = LogScope.open().with("job", 7)) {
            try (LogScope inner =
                    LogScope.open().with("user", "a").with("user", "b").with("job", null)) {
                assertThat(MDC.getCopyOfContextMap()).isEqualTo(Map.of("user", "b"));
                log.debug("inner");
            }
            assertThat(MDC.getCopyOfContextMap()).isEqualTo(Map.of("user", "outer", "job", "7"));
            log.error("outer");
        }
        assertThat(MDC.getCopyOfContextMap()).isEqualTo(Map.of("user", "outer"));
        assertThat(out()).isEqualTo("DEBUG inner\nERROR outer\n");
    }

    @Test
    void contextFollowsATaskPastTheScopesEndAndLeavesItsThreadClean() throws Exception {
        holding("plop.appenders.a.layout.pattern=%msg|%X|%ndc%n");
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Callable<String> late;
        try (LogScope scope = LogScope.open().with("job", 7)) {
            NDC.push("night");
            LogScope.wrapExecutor(pool).execute(() -> {
                log.debug("task");
                MDC.put("litter", "x");
                NDC.push("litter");
            });
            late = LogScope.wrap(() -> {
                throw new IOException();
            });
        }
        assertThatThrownBy(pool.submit(late)::get).hasCauseInstanceOf(IOException.class);
        pool.submit(() -> {
                    log.debug("not held, and not let through");
                    log.info("next");
                })
                .get();
        pool.shutdown();
        assertThat(out()).isEqualTo("task|job=7|night\nnext||\n");
    }

    @Test
    void aCallbackOnASharedFutureHasTheContextOfWhoCompletesItUnlessItIsWrapped() {
        holding("plop.appenders.a.layout.pattern=%msg %X%n");
        CompletableFuture<String> shared = new CompletableFuture<>();
        List<CompletableFuture<Void>> callbacks = new ArrayList<>();
        try (LogScope scope = LogScope.open().with("job", "waiting")) {
            callbacks.add(shared.thenRun(() -> log.info("plain")));
            callbacks.add(shared.thenRunAsync(() -> log.info("executor"), LogScope.wrapExecutor(Runnable::run)));
            callbacks.add(shared.thenRun(LogScope.wrap(() -> log.info("wrapped"))));
        }
        try (LogScope scope = LogScope.open().with("job", "completing")) {
            shared.complete("");
        }

        assertThat(callbacks).allMatch(CompletableFuture::isDone);
        assertThat(out().lines())
                .containsOnly("plain job=completing", "executor job=completing", "wrapped job=waiting");
    }

    @Test
    void threadsThatShareAFailingScopeLoseAndDoubleNothing() throws Exception {
        holding(
                "plop.appenders.a.layout.pattern=%msg%n\nplop.debug-on-error.max-events=5000\nplop.debug-on-error.max-size=9MB");
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try (LogScope scope = LogScope.open()) {
            for (Future<Boolean> done : pool.invokeAll(IntStream.range(0, 4000)
                    .mapToObj(i -> LogScope.wrap(() -> {
                        log.log(i % 1000 == 999 ? Level.ERROR : Level.DEBUG, "{}", i);
                        return true;
                    }))
                    .toList())) {
                assertThat(done.get()).isTrue();
            }
        }
        pool.shutdown();
        assertThat(out().lines().sorted(Comparator.comparing(Integer::valueOf)).toList())
                .isEqualTo(numbers(0, 4000));
    }

    @Test
    void itCanBeSwitchedOff() {
        for (String off : List.of(
                "plop.debug-on-error=false", "plop.debug-on-error.loggers=", "plop.debug-on-error.enabled=false")) {
            configure("plop.root.level=info\n" + off);
            try (LogScope scope = LogScope.open()) {
                assertThat(log.isDebugEnabled()).as(off).isFalse();
            }
        }
    }

    @Test
    void mistakes() {
        assertThat(mistakes("plop.debug-on-error=true"))
                .singleElement()
                .asString()
                .contains("needs 'loggers'");
        assertThat(mistakes("""
                plop.debug-on-error.trigger=debug
                plop.debug-on-error.max-events=0
                plop.debug-on-error.logers=a
                """))
                .satisfiesExactlyInAnyOrder(
                        mistake -> assertThat(mistake).contains("leaves nothing to hold"),
                        mistake -> assertThat(mistake).contains("must be at least 1"),
                        mistake -> assertThat(mistake).contains("did you mean 'loggers'"));
    }

    @Test
    void theScopesOfATaskThatOutlivesItsStarterStandAlone() {
        holding("");
        Runnable batch;
        try (LogScope request = LogScope.open()) {
            batch = LogScope.wrap(() -> {
                for (String item : numbers(0, 3)) {
                    try (LogScope scope = LogScope.open()) {
                        log.debug(item);
                        if (item.equals("1")) {
                            scope.fail();
                        }
                    }
                }
            });
        }
        batch.run();
        assertThat(out()).isEqualTo("DEBUG 1\n");
    }

    @Test
    void closingOnAnotherThreadIsReportedAndCanBeMadeGood() {
        try (LogScope scope = LogScope.open().with("job", 7)) {
            CompletableFuture.runAsync(scope::close, task -> new Thread(task).start())
                    .join();
            assertThat(err()).contains("closed on another thread");
        }
        assertThat(MDC.get("job")).isNull();
    }
}
