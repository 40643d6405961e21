package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.testing.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodLoggerTest extends Rig {
    private static final String BILLING = Billing.class.getName();

    private record Billing(Logger log) {
        void charge() {
            log.debug("charge {}", log.isDebugEnabled());
            Runnable lambda = () -> log.atDebug().log("lambda");
            lambda.run();
            new Object() {
                void inner() {
                    log.debug("anonymous");
                }
            }.inner();
            refund();
        }

        void refund() {
            log.debug("hidden");
            log.info("refund {}", log.isDebugEnabled());
        }

        void quiet() {
            log.warn("hidden");
        }
    }

    private void methodRules() {
        configure("""
                plop.root.level=info
                plop.appenders.out.type=console
                plop.appenders.out.layout.pattern=%%c{0} %%m%%n
                plop.loggers[%1$s#charge].level=debug
                plop.loggers.%1$s#quiet=off
                """.formatted(BILLING));
    }

    @Test
    void aMethodsRuleAppliesToItsClassesOrdinaryLogger() {
        methodRules();
        Billing billing = new Billing(engine.logger(BILLING));
        billing.charge();
        billing.quiet();

        assertThat(out().replace("MethodLoggerTest$", "").lines())
                .containsExactly("Billing charge true", "Billing lambda", "Billing anonymous", "Billing refund false");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClassKeepsItsMethodsRulesToItselfWhicheverLoggerIsMadeFirst(boolean otherFirst) {
        methodRules();
        List<String> names = otherFirst ? List.of("com.acme.Other", BILLING) : List.of(BILLING, "com.acme.Other");
        names.forEach(engine::logger);

        new Billing(engine.logger("com.acme.Other")).quiet();
        new Billing(engine.logger(BILLING)).quiet();
        new Billing(engine.logger(BILLING)).charge();

        assertThat(out().replace("MethodLoggerTest$", "").lines()).startsWith("Other hidden", "Billing charge true");
    }

    @Test
    void theCallersLoggerIsThatOfTheMethodElseThatOfTheClass() {
        methodRules();
        Billing billing = new Billing(engine.loggers().callerLogger());
        billing.charge();
        billing.quiet();

        assertThat(out().replace("MethodLoggerTest$", "").lines())
                .containsExactly(
                        "Billing#charge charge true",
                        "Billing#charge lambda",
                        "Billing#charge anonymous",
                        "Billing refund false");
        assertThat(Plop.forCaller().getName()).isEqualTo(MethodLoggerTest.class.getName());
    }

    @Test
    void aMethodMayHaveItsOwnAppenders() {
        configure(config -> config.appender("own", "console", it -> it.pattern("own:%m%n"))
                .logger(BILLING + "#quiet", it -> it.appenders("own").additivity(false)));
        new Billing(engine.logger(BILLING)).quiet();

        assertThat(out()).isEqualTo("own:hidden\n");
    }
}
