package io.plop.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.plop.Appender;
import io.plop.Event;
import io.plop.RequiredAppenderException;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.pipeline.scope.ScopeBuffer;
import io.plop.internal.spi.status.Status;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.event.DefaultLoggingEvent;
import org.slf4j.event.KeyValuePair;
import org.slf4j.spi.LoggingEventAware;

class RequiredAppenderTest extends Rig {
    private static volatile Appender audit;

    public static final class Audit implements Appender {
        @Override
        public void append(Event event) throws Exception {
            audit.append(event);
        }
    }

    @BeforeEach
    void refuseWhatIsBad() {
        audit = event -> {
            if (event.message().contains("bad")) {
                throw new IOException("disk full");
            }
        };
    }

    /** The required appender comes ahead of the console. */
    private void required(String... more) {
        configure("""
                plop.root.appenders=a,out
                plop.appenders.out.type=console
                plop.appenders.a.required=true
                plop.appenders.a.type=""" + Audit.class.getName() + "\n" + String.join("\n", more));
    }

    private static ThrowableAssertAlternative<RequiredAppenderException> assertRefused(Runnable call) {
        return assertThatExceptionOfType(RequiredAppenderException.class).isThrownBy(call::run);
    }

    @Test
    void eachKindOfCallThrowsAfterTheOtherAppendersHaveTheEvent() {
        required();

        assertRefused(() -> log.info("bad {}", 1))
                .withMessage("The required appender 'a' could not take the event: java.io.IOException: disk full");
        assertRefused(() -> log.atInfo().log("bad {} {} {}", 1, 2, 3));
        assertRefused(() -> log.notice(Map.of("bad", 1)));
        assertRefused(() -> engine.loggers().callerLogger().warn("bad"));
        log.info("good");

        assertThat(out()).hasLineCount(5);
        assertThat(counters().failed()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"required=false", "threshold=warn", "filters[0].type=deny-all"})
    void aCallReturnsIfTheAppenderIsNotRequiredOrDoesNotWantTheEvent(String option) {
        required();
        update(config -> config.appender(
                "a",
                Audit.class.getName(),
                it -> set(option.startsWith("required") ? it : it.set("required", true), option)));

        log.info("bad");

        assertThat(out()).isEqualTo("INFO - bad\n");
    }

    @Test
    void aFallbackSavesTheCallOnlyIfItWritesTheEvent() {
        required(
                "plop.appenders.a.fallback=spare",
                "plop.appenders.spare.type=file",
                "plop.appenders.spare.file=${folder}/spare.log",
                "plop.appenders.spare.threshold=warn");

        log.warn("bad");
        assertRefused(() -> log.info("bad"));

        assertThat(read("spare.log")).isEqualTo("WARN - bad\n");
    }

    @Test
    void aFullQueueThrowsAndWhatWasTakenArrives() {
        Semaphore gate = new Semaphore(0);
        audit = event -> gate.acquire();
        required(
                "plop.appenders.a.delivery=queued",
                "plop.appenders.a.queue.size=4KB",
                "plop.appenders.a.queue.overflow=drop");

        assertRefused(() -> logNumbers(0, 1000));
        gate.release(1000);
        engine.flush();

        assertThat(counters().dropped()).isOne();
        assertThat(counters().written()).isEqualTo(out().lines().count() - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued"})
    void aClosedAppenderThrows(String delivery) {
        required("plop.appenders.a.delivery=" + delivery);
        engine.shutdown();

        assertRefused(() -> log.info("late"));
    }

    @Test
    void aFileThrowsOnlyIfItCannotBeWritten() throws IOException {
        appender("file", "file=~logs/audit.log", "lazy=true", "required=true");
        Path inTheWay = write("logs", new byte[0]);

        assertRefused(() -> log.info("lost"));
        Files.delete(inTheWay);
        clock.advance(Duration.ofMinutes(1));
        engine.shutdown();
        log.info("late");

        assertThat(read("logs/audit.log")).contains("late");
    }

    @Test
    void anEventThatIsLostOnItsWayThrows() {
        required();
        DefaultLoggingEvent broken = new DefaultLoggingEvent(org.slf4j.event.Level.INFO, log) {
            @Override
            public List<KeyValuePair> getKeyValuePairs() {
                throw new IllegalStateException();
            }
        };

        assertRefused(() -> ((LoggingEventAware) log).log(broken)).withCauseInstanceOf(IllegalStateException.class);
    }

    @Test
    void heldEventsAreCountedAndFailNobodyElse() {
        engine.startUp().pause();
        log.info("bad start");
        required("plop.root.level=info", "plop.debug-on-error.loggers=com");
        engine.startUp().resume();
        ScopeBuffer scope = new ScopeBuffer();
        Scopes.enter(scope);
        try {
            log.debug("bad detail");
            log.error("good");
        } finally {
            Scopes.leave(scope);
        }

        assertThat(counters().failed()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued"})
    void plopsOwnWorkIsNeverBroken(String delivery) {
        audit = event -> engine.logger("client").info("sending");
        configure("""
                plop.root.appenders=a,out
                plop.loggers.client.appenders=file
                plop.loggers.client.additivity=false
                plop.loggers.io.appenders=file
                plop.appenders.out.type=console
                plop.appenders.file.type=file
                plop.appenders.file.file=${folder}/logs/audit.log
                plop.appenders.file.lazy=true
                plop.appenders.file.required=true
                plop.appenders.a.type=""" + Audit.class.getName() + "\nplop.appenders.a.delivery=" + delivery);
        write("logs", new byte[0]);

        log.info("{}", printing(() -> {
            engine.logger("client").info("printing");
            return "whole";
        }));
        engine.logger(Status.LOGGER).warn("advice");
        engine.flush();

        assertThat(out()).isEqualTo("INFO - whole\nWARN - advice\n");
        assertThat(counters().written()).isEqualTo(2);
        assertThat(engine.status().counters("file").failed()).isEqualTo(4);
    }
}
