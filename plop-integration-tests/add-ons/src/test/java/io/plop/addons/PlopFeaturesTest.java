package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import io.plop.Appender;
import io.plop.Event;
import io.plop.Level;
import io.plop.LogCapture;
import io.plop.LogScope;
import io.plop.RequiredAppenderException;
import io.plop.internal.spi.work.Ending;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Plop's own features, for calls to Logback's loggers. Logback's appenders get what Plop's get. */
class PlopFeaturesTest extends WithApplication {
    private final Logger till = logback.getLogger("shop.Till");

    @Test
    void patternsMaskEventsForLogbacksAppendersToo() {
        start("plop.masking.patterns=secret-\\d+");
        List<ILoggingEvent> seen = listenTo("ROOT");
        till.error("key {}", "secret-1", new IllegalStateException("outer", new IOException("secret-2")));

        ILoggingEvent event = seen.get(0);
        assertThat(written()).containsExactly("ERROR " + event.getFormattedMessage());
        IThrowableProxy cause = event.getThrowableProxy().getCause();
        assertThat(List.of(event.getFormattedMessage(), event.getArgumentArray()[0], cause.getMessage())
                        .toString())
                .doesNotContain("secret-");
        assertThat(event.getThrowableProxy().getClassName()).isEqualTo("java.lang.IllegalStateException");
        assertThat(cause.getClassName()).isEqualTo("java.io.IOException");
    }

    @Test
    void heldEventsAppearOnlyOnAnError() {
        start("plop.debug-on-error.loggers=shop");
        List<ILoggingEvent> seen = listenTo("ROOT");
        try (LogScope scope = LogScope.open()) {
            assertThat(scope).isNotNull();
            till.debug("all went well");
        }
        try (LogScope scope = LogScope.open()) {
            assertThat(scope).isNotNull();
            assertThat(till.isDebugEnabled()).isTrue();
            till.debug("step {}", 1);
            till.atDebug().log("step 2");
            till.error("failed");
        }

        assertThat(till.isDebugEnabled()).isFalse();
        assertThat(written()).containsExactly("DEBUG step 1", "DEBUG step 2", "ERROR failed");
        assertThat(messages(seen)).containsExactlyInAnyOrder("step 1", "step 2", "failed");
    }

    @Test
    void aRequestIsSampledWholeOnBothSides() {
        start("plop.requests.sample=0", "plop.requests.log=none");
        List<ILoggingEvent> seen = listenTo("ROOT");
        for (boolean failed : List.of(false, true)) {
            WorkUnit unit = WorkUnit.open("io.plop.requests", "1", ThreadContext.current());
            ThreadContext outside = unit.context().enter();
            MDC.put("step", "first");
            till.info("fails: {}", failed);
            MDC.remove("step");
            till.atInfo().log("second");
            outside.install();
            unit.close(failed, true, () -> new Ending("", new HashMap<>(), null, null));
        }

        assertThat(written()).containsExactly("INFO fails: true", "INFO second");
        assertThat(messages(seen)).containsExactly("fails: true", "second");
        assertThat(seen.get(0).getMDCPropertyMap()).containsEntry("step", "first");
    }

    @Test
    void oneUsersWorkCanHaveALowerLevel() {
        start("plop.debug-for[0].key=user", "plop.debug-for[0].values=ann", "plop.debug-for[0].loggers=shop");
        List<ILoggingEvent> seen = listenTo("ROOT");
        till.debug("anyone");
        MDC.put("user", "ann");
        till.debug("ann");

        assertThat(written()).containsExactly("DEBUG ann");
        assertThat(messages(seen)).containsExactly("ann");
    }

    @Test
    void globalFiltersHoldForBothSides() {
        start("plop.filters[0].type=marker", "plop.filters[0].marker=NOISE", "plop.filters[0].on-match=deny");
        List<ILoggingEvent> seen = listenTo("ROOT");
        till.error(MarkerFactory.getMarker("NOISE"), "denied");
        till.info("kept");

        assertThat(written()).containsExactly("INFO kept");
        assertThat(messages(seen)).containsExactly("kept");
    }

    @Test
    void aMethodHasALevelOfItsOwn() {
        start("plop.loggers[" + getClass().getName() + "#verbose].level=debug");
        logback.getLogger(getClass()).debug("elsewhere");
        verbose();

        assertThat(written()).containsExactly("DEBUG in the method");
    }

    private void verbose() {
        logback.getLogger(getClass()).debug("in the method");
    }

    @Test
    void aNameFromAnEnvironmentVariableMatchesInAnyCase() {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        "test-systemEnvironment", Map.of("LOGGING_LEVEL_SHOP_TILL", "debug")));
        start(new SpringApplicationBuilder(Bare.class).environment(environment));
        till.debug("shown");

        assertThat(written()).containsExactly("DEBUG shown");
    }

    @Test
    void aCaptureGetsEventsFromBelowTheLevel() {
        start();
        List<ILoggingEvent> seen = listenTo("ROOT");
        try (LogCapture capture = LogCapture.start(Level.DEBUG)) {
            till.debug("low");
            till.info("high");
            assertThat(capture.events()).extracting(Event::message).containsExactly("low", "high");
        }

        assertThat(written()).containsExactly("INFO high");
        assertThat(messages(seen)).containsExactly("high");
    }

    public static final class Full implements Appender {
        @Override
        public void append(Event event) throws IOException {
            throw new IOException("disk full");
        }
    }

    @Test
    void aRequiredAppenderFailsACallToLogbacksLogger() {
        start(
                "plop.loggers.audit.appenders=audit",
                "plop.appenders.audit.type=" + Full.class.getName(),
                "plop.appenders.audit.required=true");
        List<ILoggingEvent> atRoot = listenTo("ROOT");

        assertThatThrownBy(() -> logback.getLogger("audit").info("plain"))
                .isInstanceOf(RequiredAppenderException.class);
        assertThatThrownBy(() -> logback.getLogger("audit").atInfo().log("fluent"))
                .isInstanceOf(RequiredAppenderException.class);

        assertThat(messages(atRoot)).containsExactly("plain", "fluent");
        assertThat(written()).containsExactly("INFO plain", "INFO fluent");
    }
}
