package io.plop.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EventTimeTest extends Rig {
    @Test
    void aSlowCallHasTheTimeOfItsBeginning() {
        pattern("%m %d{ss.SSSSSSSSS}%n");
        Object slow = printing(() -> {
            clock.advance(Duration.ofMillis(5));
            return "slow";
        });

        log.info("{}", slow);
        log.info("{}", slow);

        assertThat(out().lines()).containsExactly("slow 09.007123456", "slow 09.012123456");
    }

    @Test
    void oneThreadsTimesNeverRunBackwards() {
        configure(config -> config.appender(
                "out",
                "console",
                it -> it.set("threshold", "warn")
                        .layout("pattern", Map.of("pattern", "%m %d{ss.SSSSSS}%n", "timezone", "UTC"))));

        log.warn("first");
        log.info("not printed");
        log.warn("{}", printing(() -> {
            clock.advance(Duration.ofMillis(1));
            return "second";
        }));

        assertThat(out().lines().map(line -> line.split(" ", 2)[1])).hasSize(2).isSorted();
    }
}
