package io.plop.spring.internal.actuator;

import io.micrometer.core.instrument.binder.MeterBinder;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.PlopEnabled;
import io.plop.spring.internal.settings.TracingKeys;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.logging.LogFileWebEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.logging.LoggerGroups;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Publishes counters, a health indicator and an endpoint where Micrometer and Actuator are present. */
@AutoConfiguration(
        beforeName = "org.springframework.boot.actuate.autoconfigure.logging.LogFileWebEndpointAutoConfiguration")
@Conditional(PlopEnabled.class)
public final class ActuatorAutoConfiguration {

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static class Metrics {
        @Bean
        @ConditionalOnMissingBean(name = "plopMetrics")
        PlopMetrics plopMetrics(Environment environment) {
            return new PlopMetrics(isOn(environment, "plop.metrics.logback-events"));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.boot.health.contributor.HealthIndicator")
    @Conditional(HealthEnabled.class)
    static class Health {
        @Bean
        @ConditionalOnMissingBean(name = "plopHealthIndicator")
        Boot4HealthIndicator plopHealthIndicator(Environment environment) {
            return new Boot4HealthIndicator(health(environment));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = Boot3HealthIndicator.INDICATOR)
    @Conditional(HealthEnabled.class)
    static class Boot3Health {
        @Bean
        @ConditionalOnMissingBean(name = "plopHealthIndicator")
        Boot3HealthIndicator plopHealthIndicator(Environment environment) {
            return new Boot3HealthIndicator(health(environment));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class Endpoints {
        @Bean
        @ConditionalOnAvailableEndpoint(endpoint = LogFileWebEndpoint.class)
        @ConditionalOnMissingBean(LogFileWebEndpoint.class)
        @Conditional(LiveLogFile.Wanted.class)
        LiveLogFile plopLogFileEndpoint(Environment environment) {
            return new LiveLogFile(environment);
        }

        @Bean
        @ConditionalOnAvailableEndpoint
        PlopEndpoint plopEndpoint(ConfigurableApplicationContext context) {
            return new PlopEndpoint(
                    TracingKeys.of(context.getEnvironment(), context.getClassLoader()),
                    context.getBeanProvider(LoggerGroups.class).getIfAvailable(LoggerGroups::new));
        }
    }

    /** Boot's own condition for this is in a different package in each version. */
    static final class HealthEnabled implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment environment = context.getEnvironment();
            return EnvironmentSettings.flag(environment, "management.health.plop.enabled")
                    .or(() -> EnvironmentSettings.flag(environment, "management.health.defaults.enabled"))
                    .orElse(true);
        }
    }

    private static AppenderHealth health(Environment environment) {
        return new AppenderHealth(isOn(environment, "plop.health.down-on-failure"));
    }

    private static boolean isOn(Environment environment, String key) {
        return EnvironmentSettings.flag(environment, key).orElse(false);
    }
}
