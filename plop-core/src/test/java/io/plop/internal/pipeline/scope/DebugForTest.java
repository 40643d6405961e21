package io.plop.internal.pipeline.scope;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.LogScope;
import io.plop.internal.engine.TemporaryLevel;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.testing.Rig;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class DebugForTest extends Rig {
    private static final String RULE = """
            plop.root.level=info
            plop.debug-for[0].key=user
            plop.debug-for[0].values=alice, bob
            plop.debug-for[0].loggers=root
            """;

    @Test
    void onlyTheNamedValuesLowerTheLevelAndTheChecksAgree() {
        configure(RULE);
        for (String user : List.of("alice", "alicia", "bob", "")) {
            MDC.put("user", user);
            log.debug("{} {}", user, log.isDebugEnabled());
            log.atDebug().log("fluent");
            log.trace("too low");
            log.info("{}", log.getEffectiveLevel());
        }
        assertThat(out().lines())
                .containsExactly(
                        "DEBUG - alice true",
                        "DEBUG - fluent",
                        "INFO - DEBUG",
                        "INFO - INFO",
                        "DEBUG - bob true",
                        "DEBUG - fluent",
                        "INFO - DEBUG",
                        "INFO - INFO");
    }

    @Test
    void aRuleSeesTheValueOfAMaskedKeyAndKeepsToItsLoggers() {
        configure(config -> config.root(root -> root.level(Level.WARN))
                .debugFor(List.of(
                        Map.of("key", "token", "values", List.of("t0p"), "level", "trace", "loggers", "com.acme"))));
        MDC.put("token", "t0p");
        log.trace("seen");
        engine.loggers().callerLogger().trace("of another package");
        assertThat(out()).isEqualTo("TRACE - seen\n");
        update(config -> config.logger("other", Level.INFO));
        assertThat(log.isTraceEnabled()).isTrue();
        update(config -> config.debugFor(List.of()));
        assertThat(log.isTraceEnabled()).isFalse();
    }

    @Test
    void anEventThatARuleLetsThroughIsNotHeldAsWell() {
        configure(RULE + "plop.debug-on-error.loggers=root");
        try (LogScope scope = LogScope.open().with("user", "bob")) {
            engine.loggers().callerLogger().debug("once");
            scope.fail();
        }
        assertThat(out()).isEqualTo("DEBUG - once\n");
    }

    @Test
    void aRuleNeedsItsValuesButABlankTurnsItOff() {
        assertThat(mistakes("plop.debug-for[0].loggers=a\nplop.debug-for[0].key=user"))
                .singleElement()
                .asString()
                .contains("needs 'values'");
        assertThat(mistakes("plop.debug-for[0].loggers=a\nplop.debug-for[0].values=a"))
                .singleElement()
                .asString()
                .contains("needs 'key'");
        configure(RULE + "plop.debug-for[0].values=${WHO:}");
        MDC.put("user", "");
        assertThat(log.isDebugEnabled()).isFalse();
    }

    @Test
    void aTemporaryLevelOutlastsAConfigurationAndEndsInWhatThatSays() {
        configure("plop.root.level=error");
        Instant until = clock.instant().plusSeconds(600);
        engine.temporaryLevels()
                .set(new TemporaryLevel("com.acme", List.of("com.acme"), Level.DEBUG, null, null, until));
        engine.temporaryLevels()
                .set(new TemporaryLevel("com", List.of("com"), Level.TRACE, "user", "bob", until.plusSeconds(1)));
        configure("plop.loggers.com.acme=notice");
        update(config -> config.logger("com.acme", Level.INFO));
        assertThat(log.getEffectiveLevel()).isEqualTo(Level.DEBUG);

        clock.advance(Duration.ofMinutes(10));
        eventually(() -> assertThat(log.getEffectiveLevel()).isEqualTo(Level.INFO));
        MDC.put("user", "bob");
        assertThat(log.getEffectiveLevel()).isEqualTo(Level.TRACE);

        clock.advance(Duration.ofSeconds(1));
        eventually(() -> assertThat(counters("console").written()).isEqualTo(4));
        assertThat(log.getEffectiveLevel()).isEqualTo(Level.INFO);
        assertThat(out())
                .contains("Plop sets the level DEBUG for com.acme until", "ended the temporary level TRACE for com")
                .doesNotContain("bob");
    }

    private AppenderCounters counters(String appender) {
        return engine.status().counters(appender);
    }
}
