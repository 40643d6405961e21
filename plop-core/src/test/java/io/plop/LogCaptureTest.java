package io.plop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.plop.testing.Rig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class LogCaptureTest extends Rig {
    private final Logger global = Plop.getLogger(LogCaptureTest.class);

    @BeforeEach
    void atInfo() {
        Plop.configure(config -> config.root(root -> root.level(Level.INFO)));
    }

    @AfterEach
    void asAtFirst() {
        Plop.configure(config -> {});
    }

    @Test
    void givesMaskedEventsThatStayAsTheyWere() {
        IOException failure = new IOException("no");
        LogCapture logs = LogCapture.start();
        try (logs) {
            MDC.put("password", "hunter2");
            global.atWarn().addKeyValue("order", 42).setCause(failure).log("order {} failed", 42);
            global.debug("below the level");
            Plop.getLogger("other").info("elsewhere");
            MDC.clear();
        }
        global.info("too late");
        assertThat(logs.events()).extracting(Event::message).containsExactly("order 42 failed", "elsewhere");
        assertThat(logs.events("io.plo")).isEmpty();
        assertThat(logs.events(LogCaptureTest.class))
                .isEqualTo(logs.events("io.plop"))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.level()).isEqualTo(Level.WARN);
                    assertThat(event.throwable()).isSameAs(failure);
                    assertThat(event.fields()).isEqualTo(Map.of("order", 42));
                    assertThat(event.mdc()).isEqualTo(Map.of("password", "******"));
                    assertThat(event.caller().getMethodName()).isEqualTo("givesMaskedEventsThatStayAsTheyWere");
                });
    }

    @Test
    void aLowerLevelChangesNothingThatIsWrittenAndOutlastsAConfiguration() {
        try (LogCapture all = LogCapture.start(Level.DEBUG);
                LogCapture usual = LogCapture.start()) {
            Plop.configure(config -> config.root(root -> root.level(Level.WARN)));
            assertThat(global.isDebugEnabled()).isTrue();
            Plop.forCaller().debug("detail");
            global.trace("too low");
            global.warn("warning");
            assertThat(all.events()).extracting(Event::message).containsExactly("detail", "warning");
            assertThat(usual.events()).extracting(Event::message).containsExactly("warning");
        }
        assertThat(global.isDebugEnabled()).isFalse();
        assertThat(out()).isEqualTo("WARN - warning\n");
    }

    @Test
    void parallelTestsSeeOnlyTheirOwnWork() throws Exception {
        ExecutorService tests = Executors.newFixedThreadPool(4);
        ExecutorService shared = Executors.newSingleThreadExecutor();
        CyclicBarrier together = new CyclicBarrier(4);
        try (LogCapture everything = LogCapture.startOnAllThreads()) {
            List<Future<List<Event>>> seen = tests.invokeAll(numbers(0, 4).stream()
                    .<Callable<List<Event>>>map(name -> () -> {
                        try (LogCapture logs = LogCapture.start(Level.DEBUG)) {
                            together.await();
                            global.debug(name);
                            shared.submit(LogScope.wrap(() -> global.info("task " + name)))
                                    .get();
                            together.await();
                            return logs.events();
                        }
                    })
                    .toList());
            for (int i = 0; i < 4; i++) {
                assertThat(seen.get(i).get()).extracting(Event::message).containsExactly("" + i, "task " + i);
            }
            assertThat(everything.events()).hasSize(4).allMatch(event -> event.level() == Level.INFO);
        }
        tests.shutdown();
        shared.shutdown();
    }

    @Test
    void aFullCaptureSaysSo() {
        try (LogCapture logs = LogCapture.start(Level.DEBUG)) {
            numbers(0, 100_002).forEach(global::debug);
            assertThatIllegalStateException().isThrownBy(logs::events).withMessageContaining("missed 2");
        }
    }
}
