package io.plop.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.testing.Rig;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggerTreeTest extends Rig {

    @Test
    void eachOfTheTenLevelsHasItsMethod() {
        configure("plop.root.level=all");
        log.trace("a");
        log.debug("b");
        log.info("c");
        log.notice("{}", "d");
        log.warn("e");
        log.error("f");
        log.critical("{}{}", "g", "");
        log.fatal("{}{}{}", "h", "", "");
        log.alert("i");
        log.emergency("j");
        log.log(Level.OFF, "never");

        assertThat(out().lines())
                .containsExactly(
                        "TRACE - a",
                        "DEBUG - b",
                        "INFO - c",
                        "NOTICE - d",
                        "WARN - e",
                        "ERROR - f",
                        "CRITICAL - g",
                        "FATAL - h",
                        "ALERT - i",
                        "EMERGENCY - j");
    }

    @ParameterizedTest
    @CsvSource({
        "com.acme,DEBUG",
        "com.acme.Shop,DEBUG",
        "com.acme.web.Page,ERROR",
        "com.acmes,WARN",
        "Com.acme,WARN",
        "com.acme.Outer$Inner,TRACE"
    })
    void theNearestAncestorGivesTheLevel(String name, Level lowest) {
        configure("""
                plop.root.level=Warning
                plop.loggers.com.acme.web.level=error
                plop.loggers.com.acme=debug
                plop.loggers.com.acme.Outer=trace
                """);

        assertThat(Arrays.stream(Level.values()).skip(1).filter(engine.logger(name)::isEnabled))
                .first()
                .isEqualTo(lowest);
    }

    @Test
    void appendersAddUpUntilAdditivityEndsAndTheLevelIsCheckedOnce() {
        configure(config -> config.appender("root", "console", it -> it.pattern("root:%m "))
                .appender("com", "console", it -> it.pattern("com:%m "))
                .appender("acme", "console", it -> it.pattern("acme:%m "))
                .root(root -> root.level(Level.ERROR))
                .logger("com", it -> it.appenders("com", "com"))
                .logger("com.acme", it -> it.level(Level.DEBUG).appenders("acme"))
                .logger("com.acme.alone", it -> it.appenders("acme").additivity(false)));

        log.debug("1");
        engine.logger("com.acme.alone.X").debug("2");
        engine.logger("com").debug("3");

        assertThat(out()).isEqualTo("acme:1 com:1 root:1 acme:2 ");
    }

    @Test
    void theGlobalThresholdBeatsEveryLogger() {
        configure("plop.threshold=warn\nplop.loggers.com=trace");
        log.info("no");
        log.warn("yes");

        assertThat(log.isInfoEnabled()).isFalse();
        assertThat(out()).isEqualTo("WARN - yes\n");
    }

    @Test
    void anAppenderHasItsOwnThresholdAndStream() {
        configure("""
                plop.appenders.errors.type=console
                plop.appenders.errors.target=STDERR
                plop.appenders.errors.threshold=error
                plop.appenders.nothing.type=discard
                """);
        log.warn("no");
        log.error("yes");

        assertThat(err()).isEqualTo("ERROR - yes\n");
        assertThat(out()).isEmpty();
    }

    @Test
    void theRootKeepsAConsoleWhenEveryAppenderIsTaken() {
        configure("plop.appenders.quiet.type=discard\nplop.loggers.audit.appenders=quiet");
        log.info("kept");

        assertThat(out()).isEqualTo("INFO - kept\n");
    }

    @Test
    void aLevelCanBeSetAndUnsetWhileRunning() {
        engine.loggers().setLevel("com.acme", Level.ERROR, false, "a test");
        assertThat(log.isWarnEnabled()).isFalse();
        engine.loggers().setLevel("com.acme", null, false, "a test");
        assertThat(log.isDebugEnabled()).isTrue();
    }

    @Test
    void eachExtraLevelHasItsOwnCheck() {
        List<Level> levels = List.of(Level.NOTICE, Level.CRITICAL, Level.FATAL, Level.ALERT, Level.EMERGENCY);
        for (Level set : Level.values()) {
            configure(config -> config.logger("com.acme", set));
            assertThat(List.of(
                            log.isNoticeEnabled(),
                            log.isCriticalEnabled(),
                            log.isFatalEnabled(),
                            log.isAlertEnabled(),
                            log.isEmergencyEnabled()))
                    .isEqualTo(
                            levels.stream().map(level -> level.isAtLeast(set)).toList());
        }
    }
}
