package io.plop.benchmarks;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import org.slf4j.LoggerFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** A Spring Boot application with Actuator, which configures whichever library is on the class path. */
public final class BootSetup {
    private BootSetup() {}

    @EnableAutoConfiguration
    static final class Service {}

    /** Takes properties as {@code key=value}. A run in which Micrometer does not count the events is void. */
    public static void start(Library library, String... properties) {
        MeterRegistry meters = new SpringApplicationBuilder(Service.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties("spring.config.name=none", "spring.application.name=shop")
                .properties(properties)
                .run()
                .getBean(MeterRegistry.class);
        LoggerFactory.getLogger(Service.class).error("This is counted");
        String counter = switch (library) {
            case LOGBACK -> "logback.events";
            case LOG4J2 -> "log4j2.events";
            default -> "plop.events";
        };
        Meter errors = meters.get(counter).tag("level", "error").meter();
        if (errors.measure().iterator().next().getValue() != 1) {
            throw new IllegalStateException("Micrometer does not count the events");
        }
    }
}
