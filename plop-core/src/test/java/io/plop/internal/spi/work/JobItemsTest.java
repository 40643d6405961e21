package io.plop.internal.spi.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.LogScope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

/** Scopes that the application opens in a scheduled method or a listener. */
@SuppressWarnings("try") // A scope does its work without being referred to.
class JobItemsTest extends WorkRig {
    private static final String DEBUG_ON_ERROR = "plop.debug-on-error.loggers=com.acme\n";

    private void job(boolean fails, IntConsumer eachItem) {
        WorkUnit job = new WorkUnit(engine, () -> 0, WorkUnit.JOBS, "1", ThreadContext.current());
        inside(job, () -> {
            log.debug("begin");
            for (int item = 1; item <= 3; item++) {
                try (LogScope scope = LogScope.open();
                        LogScope nested = LogScope.open()) {
                    log.debug("item {}", item);
                    eachItem.accept(item);
                }
            }
        });
        close(job, fails);
    }

    @Test
    void anItemFailsWithoutTheOthers() {
        requests(DEBUG_ON_ERROR);
        job(false, item -> {
            if (item == 2) {
                log.error("bad");
            }
        });

        assertThat(out()).isEqualTo("DEBUG begin\nDEBUG item 2\nERROR bad\n");
    }

    @Test
    void aJobThatFailsWritesItsLastItemAndHasItsPairs() {
        requests(DEBUG_ON_ERROR + "plop.appenders.a.layout.pattern=%msg %kvp{NONE}%n");
        job(true, item -> LogScope.annotate("item", item));

        assertThat(out()).startsWith("begin \nitem 3 \nGET").endsWith(" item=3\n");
    }

    @Test
    void aTaskThatOutlivesItsItemStaysInTheJob() {
        requests(DEBUG_ON_ERROR + "plop.appenders.a.layout.pattern=%kvp{NONE}%n");
        List<Runnable> tasks = new ArrayList<>();
        job(true, item -> {
            tasks.forEach(Runnable::run);
            tasks.add(LogScope.wrap(() -> {
                try (LogScope own = LogScope.open()) {
                    LogScope.annotate("task", item);
                }
            }));
        });

        assertThat(out()).endsWith(" task=2\n");
    }

    @Test
    void theItemsAreSampledWithTheirJob() {
        requests("plop.requests.sample=0");
        job(false, item -> log.info("good {}", item));
        job(true, item -> log.info("bad {}", item));

        assertThat(out()).startsWith("INFO bad 1\nINFO bad 2\nINFO bad 3\nERROR GET");
    }
}
