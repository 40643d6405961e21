package io.plop.benchmarks;

import java.io.Flushable;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** A Spring Boot application with no settings, which configures whichever library is on the class path. */
final class BootSetup {
    private BootSetup() {}

    static Flushable start() {
        new SpringApplicationBuilder(Object.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties("spring.config.name=none", "spring.application.name=shop")
                .run();
        return () -> {};
    }
}
