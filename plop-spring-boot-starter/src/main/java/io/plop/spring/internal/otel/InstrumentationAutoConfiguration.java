package io.plop.spring.internal.otel;

import io.opentelemetry.api.OpenTelemetry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** Hands {@link Instrumentation} the SDK that OpenTelemetry's starter has built. */
@AutoConfiguration
@ConditionalOnClass(name = Instrumentation.STARTER)
public final class InstrumentationAutoConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SmartInitializingSingleton plopInstrumentationStarter(ObjectProvider<OpenTelemetry> openTelemetry) {
        return () -> Instrumentation.beansAreReady(openTelemetry.getIfUnique());
    }
}
