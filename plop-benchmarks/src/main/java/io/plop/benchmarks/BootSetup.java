package io.plop.benchmarks;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.Flushable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;

/** A Spring Boot application with no settings, which configures whichever library is on the class path. */
final class BootSetup {
    private BootSetup() {}

    @EnableAutoConfiguration
    static final class Service {}

    static Flushable start() {
        run(Object.class);
        return () -> {};
    }

    /** Micrometer counts each event under that name, and a run in which it does not is void. */
    static Flushable startWithActuator(String counter) {
        MeterRegistry meters = run(Service.class).getBean(MeterRegistry.class);
        LoggerFactory.getLogger(Service.class).error("This is counted");
        Meter errors = meters.get(counter).tag("level", "error").meter();
        if (errors.measure().iterator().next().getValue() != 1) {
            throw new IllegalStateException("Micrometer does not count the events");
        }
        return () -> {};
    }

    private static ApplicationContext run(Class<?> application) {
        return new SpringApplicationBuilder(application)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties("spring.config.name=none", "spring.application.name=shop")
                .run();
    }
}
