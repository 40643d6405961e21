package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.engine.management.Management;
import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;

class InitialPipelineTest extends Rig {
    @Test
    void itIsWhatEmptySettingsAssembleTo() {
        List<Object> initial = state();
        install(new Settings());

        assertThat(initial).isEqualTo(state());
    }

    private List<Object> state() {
        Management management = new Management(engine);
        return List.of(
                management.describe(),
                management.explain("a.b", "debug"),
                engine.pipeline().tree().configs());
    }
}
