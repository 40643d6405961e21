package io.plop.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EventTimeTest extends Rig {
    @Test
    void aSlowCallPrintsOnlyDigitsThatTheClockGave() {
        pattern("%m %d{ss.SSSSSSSSS}%n");
        Object slow = printing(() -> {
            clock.advance(Duration.ofMillis(5));
            return "slow";
        });

        log.info("{}", slow);
        log.info("{}", slow);

        // Until a layout has asked for more, the clock is read to the millisecond.
        assertThat(out().lines()).containsExactly("slow 09.007000000", "slow 09.012123456");
    }
}
