package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.proxies;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.core.env.StandardEnvironment;

class HealthHintsTest {

    @Test
    void aNativeImageCanMakeTheHealthIndicator() throws Exception {
        RuntimeHints hints = new RuntimeHints();
        PlopAotProcessor.register(hints, new StandardEnvironment(), getClass().getClassLoader());

        String health = "org.springframework.boot.actuate.health.";
        assertThat(proxies().forInterfaces(TypeReference.of(health + "HealthIndicator")))
                .accepts(hints);
        assertThat(reflection()
                        .onMethod(health + "Health$Builder", "withDetails")
                        .invoke())
                .accepts(hints);
    }
}
