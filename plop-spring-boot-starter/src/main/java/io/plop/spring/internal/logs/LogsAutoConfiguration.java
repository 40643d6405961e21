package io.plop.spring.internal.logs;

import io.plop.internal.spi.backend.Backend;
import io.plop.spring.internal.settings.LogsKeys;
import io.plop.spring.internal.settings.PlopEnabled;
import java.time.Clock;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.ConfigurableEnvironment;

/** Makes the {@code logs} endpoint. Nothing is kept unless it is both enabled and exposed. */
@AutoConfiguration
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnWebApplication
@Conditional({PlopEnabled.class, LogsKeys.Enabled.class})
public final class LogsAutoConfiguration {
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnAvailableEndpoint(endpoint = LogsEndpoint.class)
    static class Exposed {
        @Bean
        static LogMemory plopLogMemory(ConfigurableEnvironment environment, BeanFactory beans) {
            List<String> packages =
                    AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of();
            return new LogMemory(LogsKeys.maxSize(environment), packages, Clock.systemUTC());
        }

        @Bean
        static LogsEndpoint plopLogsEndpoint(LogMemory memory) {
            return new LogsEndpoint(memory, Backend.management()::describe);
        }

        /** Starts the memory ahead of the server and of all ordinary beans, so that it has the lines of their start. */
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static BeanFactoryPostProcessor plopLogMemoryStarter() {
            return beans -> beans.getBean("plopLogMemory");
        }
    }
}
