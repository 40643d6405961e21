package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import io.plop.Event;
import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.testing.Rig;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UpdateTest extends Rig {

    @BeforeEach
    void run() {
        configure(config -> config.root(root -> root.level(Level.INFO))
                .appender("out", "console", it -> it.pattern("out:%m "))
                .appender("shop", "console", it -> it.pattern("shop:%m "))
                .logger(
                        "com.acme",
                        it -> it.level(Level.DEBUG).appenders("shop").additivity(false)));
    }

    @Test
    void appendersAndFiltersAreAddedToARunningLogger() {
        ConfiguredAppender before = engine.pipeline().appenders().get("shop");
        update(config -> config.appender("new", "console", it -> it.pattern("new:%m "))
                .amend(
                        "com.acme",
                        it -> it.appenders("new")
                                .filter("string-match", Map.of("text", "x", "accept-on-match", false))));
        log.debug("1");
        log.debug("x");
        engine.logger("other").info("2");

        assertThat(out()).isEqualTo("shop:1 new:1 out:2 ");
        assertThat(engine.pipeline().appenders().get("shop")).isSameAs(before);
    }

    @Test
    void registeringALoggerAgainReplacesIt() {
        update(config -> config.logger("com.acme", it -> it.level(Level.WARN)));
        log.info("hidden");
        log.warn("1");
        update(config -> config.removeLogger("com.acme"));
        log.assertLog(true, "hidden");
        log.assertLog(false, "2");

        assertThat(out()).isEqualTo("out:1 out:2 ");
        assertThat(log.getEffectiveLevel()).isEqualTo(Level.INFO);
    }

    @Test
    void anAppenderIsAddedToTheRootReplacedAndRemoved() {
        Logger other = engine.logger("other");
        update(config -> config.appender("new", "console", it -> it.pattern("new:%m ")));
        other.info("1");
        update(config ->
                config.appender("out", "console", it -> it.pattern("OUT:%m ")).removeAppender("new"));
        other.info("2");
        update(config -> config.root(root -> root.level(Level.DEBUG)));
        other.debug("3");

        assertThat(out()).isEqualTo("out:1 new:1 OUT:2 OUT:3 ");
    }

    @Test
    void aWrongUpdateChangesNothing() {
        assertThat(mistakes(() -> update(config -> config.removeAppender("shop").amend("a", it -> it.appenders("ot")))))
                .singleElement()
                .asString()
                .endsWith("did you mean 'out'?");
        log.info("1");

        assertThat(out()).isEqualTo("shop:1 ");
    }

    @Test
    void settingALevelKeepsTheLoggersAppenders() {
        update(config -> config.logger("com.acme", Level.WARN));
        log.info("hidden");
        log.warn("1");
        assertThat(out()).isEqualTo("shop:1 ");
    }

    @Test
    void removingAnAppenderThatIsNotThereIsAMistake() {
        assertThat(mistakes(() -> update(config -> config.removeAppender("shpo"))))
                .singleElement()
                .asString()
                .contains("no appender 'shpo' to remove", "did you mean 'shop'?");
    }

    @Test
    void anUpdateThatCannotStartLeavesTheFallbacksAsTheyWere() {
        Appender failing = event -> {
            throw new IOException("full");
        };
        configure(config -> config.appender("a", failing, it -> it.set("fallback", "spare"))
                .appender("spare", "console", it -> it.pattern("old:%m")));
        Appender stillborn = new Appender() {
            @Override
            public void start() throws IOException {
                throw new IOException("no");
            }

            @Override
            public void append(Event event) {}
        };
        assertThat(mistakes(() -> update(config -> config.appender("spare", stillborn))))
                .hasSize(1);
        log.info("1");
        assertThat(out()).isEqualTo("old:1");
    }
}
