package io.plop.internal.spi.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class StatusTest extends Rig {
    @Test
    void oldTroublesMakeRoomForNewOnes() {
        numbers(0, 300).forEach(engine.status()::report);
        assertThat(err().lines()).hasSizeLessThan(300);
        clock.advance(Duration.ofMinutes(2));
        engine.status().report("a");
        engine.status().report("b");
        engine.status().report("b");
        assertThat(err()).isEqualTo("Plop: a\nPlop: b\n");
    }
}
