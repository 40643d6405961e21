package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Measurement;
import io.micrometer.core.instrument.MeterRegistry;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Micrometer counts with a turbo filter wherever SLF4J is bound to Logback. */
class LogbackEventsMeterTest extends WithApplication {

    @EnableAutoConfiguration
    static class App {
        public static void main(String[] args) {
            try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
                MeterRegistry registry = context.getBean(MeterRegistry.class);
                Stream.of("logback.events", "plop.events")
                        .forEach(name -> System.out.println(
                                name + " " + !registry.find(name).meters().isEmpty()));
            }
        }
    }

    @Test
    void itIsAbsentWhereLogbackIsThereButNotBound() throws Exception {
        List<String> options = List.of("-Dslf4j.provider=io.plop.internal.bootstrap.PlopServiceProvider");

        assertThat(ChildApps.run(folder, ChildJvm.CLASS_PATH, options, App.class))
                .contains("logback.events false", "plop.events true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain=1", "plop.debug-on-error.loggers=other", "plop.metrics.logback-events=true"})
    void eachEventIsCountedOnce(String key) {
        start(new SpringApplicationBuilder(App.class), key);
        logback.getLogger("shop").error("one");
        logback.getLogger("shop").atError().log("two");
        Plop.getLogger("shop").log(io.plop.Level.FATAL, "three");
        logback.getLogger("shop").debug("hidden");

        assertThat(count("error")).isEqualTo(3);
        assertThat(count("debug")).isZero();
    }

    private double count(String level) {
        Measurement count = application
                .getBean(MeterRegistry.class)
                .get("logback.events")
                .tag("level", level)
                .meter()
                .measure()
                .iterator()
                .next();
        return count.getValue();
    }
}
