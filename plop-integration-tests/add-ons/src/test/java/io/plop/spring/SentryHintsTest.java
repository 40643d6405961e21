package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.core.env.StandardEnvironment;

class SentryHintsTest {

    @Test
    void aNativeImageFindsSentryAndItsLogs() throws Exception {
        RuntimeHints hints = new RuntimeHints();
        PlopAotProcessor.register(hints, new StandardEnvironment(), getClass().getClassLoader());

        assertThat(reflection().onType(TypeReference.of("io.sentry.SentryOptions")))
                .accepts(hints);
        assertThat(reflection().onMethodInvocation("io.sentry.logger.SentryLogParameters", "setOrigin"))
                .accepts(hints);
    }
}
