package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.internal.engine.management.Explanation;
import io.plop.internal.engine.management.PipelineView;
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

        return List.of(
                new PipelineView(engine).describe(),
                new Explanation(engine.pipeline(), engine.status(), "a.b", Level.DEBUG).describe(),
                engine.pipeline().tree().configs());
    }
}
