package io.plop.spring.internal.context;

import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.PlopEnabled;
import io.plop.spring.internal.settings.TracingKeys;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Role;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Sets up the passing on of context, for whichever of its libraries are present. */
@AutoConfiguration
@Conditional(PlopEnabled.class)
public final class ContextAutoConfiguration {
    private static final String PROPAGATE = "plop.propagate-context";

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @Conditional(Propagates.class)
    static ExecutorDecorator plopExecutorDecorator() {
        return new ExecutorDecorator();
    }

    @Bean
    @ConditionalOnClass(name = "io.micrometer.context.ContextRegistry")
    @Conditional(Propagates.class)
    static InitializingBean plopContextAccessor(ConfigurableApplicationContext context) {
        return new ContextAccessor(TracingKeys.of(context.getEnvironment(), context.getClassLoader()))::register;
    }

    /** Takes the same spellings of a boolean as every other key. */
    static final class Propagates implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return EnvironmentSettings.flag(context.getEnvironment(), PROPAGATE).orElse(true);
        }
    }
}
