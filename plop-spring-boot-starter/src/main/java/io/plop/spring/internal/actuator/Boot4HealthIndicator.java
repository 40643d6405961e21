package io.plop.spring.internal.actuator;

import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** The health indicator for Boot 4. */
record Boot4HealthIndicator(AppenderHealth appenders) implements HealthIndicator {

    @Override
    public Health health() {
        return Health.status(appenders.status())
                .withDetails(appenders.details())
                .build();
    }
}
