package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.spi.LoggingEventBuilder;
import tools.jackson.databind.JsonNode;

/** Counts that take a second or two, where their square would take many minutes. */
@Timeout(120)
@Tag("slow")
class LargeCountsTest extends Rig {
    private static final int MANY = 100_000;

    @Test
    void loggers() {
        configure(config -> {
            for (int i = 0; i < MANY; i++) {
                config.logger("com.acme.C" + i + (i % 2 == 0 ? "" : "#method"), Level.ERROR);
            }
        });

        for (int i = 0; i < MANY; i++) {
            assertThat(engine.logger("com.acme.C" + i).getEffectiveLevel() == Level.ERROR)
                    .isEqualTo(i % 2 == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"k%d", "labels.k%d", "same"})
    void keysOfAJsonEvent(String key) {
        configure(config -> config.maxEventSize(8 << 20).appender("a", "console", it -> it.layout("ecs", Map.of())));
        LoggingEventBuilder event = log.atInfo();
        for (int i = 0; i < MANY; i++) {
            event = event.addKeyValue(key.replace("%d", Integer.toString(i)), i);
        }
        event.log("m");

        JsonNode json = StrictJson.parse(out());
        assertThat((key.contains(".") ? json.get("labels") : json)
                        .valueStream()
                        .filter(JsonNode::isInt)
                        .count())
                .isEqualTo(MANY);
    }
}
