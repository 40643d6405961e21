package io.plop.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.testing.Rig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An event that is written later must come out as it would have at the call. */
class FrozenEventTest extends Rig {

    @ParameterizedTest
    @ValueSource(strings = {"pattern", "logstash"})
    void fieldsKeepTheirShapeAndTheirValuesOfThatMoment(String type) {
        layout(type, type.equals("pattern") ? Map.of("pattern", "%m %kvp%n") : Map.of());
        logAndChange();
        String atOnce = out();
        engine.startUp().pause();
        logAndChange();
        engine.startUp().resume();
        assertThat(out()).isEqualTo(atOnce).contains(type.equals("pattern") ? "[mug, {n=2}]" : "[\"mug\",{\"n\":2}]");
    }

    private void logAndChange() {
        List<Object> items = new ArrayList<>(List.of("mug", new HashMap<>(Map.of("n", 2))));
        AtomicLong count = new AtomicLong(5);
        int[] sizes = {1, 2};
        log.atInfo()
                .addKeyValue("items", items)
                .addKeyValue("count", count)
                .addKeyValue("sizes", sizes)
                .addKeyValue("user", Map.of("password", "hunter2"))
                .log("paid");
        log.info("{what}", Map.of("what", items));
        items.clear();
        count.set(6);
        sizes[0] = 9;
    }

    @Test
    void aCycleBecomesText() {
        List<Object> cycle = new ArrayList<>();
        cycle.add(cycle);
        layout("logstash", Map.of());
        engine.startUp().pause();
        log.atInfo().addKeyValue("cycle", cycle).log("x");
        engine.startUp().resume();
        assertThat(out()).contains("\"cycle\":\"[(this Collection)]\"");
    }

    @Test
    void argumentsMayComeInAnArrayOfAnyType() {
        pattern("%m");
        engine.startUp().pause();
        log.info("{} {}", (Object[]) new Level[] {Level.INFO, Level.WARN});
        engine.startUp().resume();
        assertThat(out()).isEqualTo("INFO WARN");
        assertThat(err()).isEmpty();
    }
}
