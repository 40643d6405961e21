package io.plop.spring.internal.jobs;

import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.settings.PlopEnabled;
import org.springframework.amqp.rabbit.config.AbstractRabbitListenerContainerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.support.ScheduledTaskObservationContext;

/** Sets up the scopes of jobs. Schedulers and listeners are left alone if the application starts with no use for those. */
@AutoConfiguration
@Conditional(PlopEnabled.class)
public final class JobsAutoConfiguration {
    @Bean
    static SchedulingConfigurer plopScheduledJobs(ListableBeanFactory beans) {
        return registrar -> {
            if (WorkUnit.options().scoped()) {
                ObservedJobs<ScheduledTaskObservationContext> jobs = new ObservedJobs<>(
                        ScheduledTaskObservationContext.class,
                        context -> Job.scheduled(context.getTargetClass(), context.getMethod()),
                        beans);
                registrar.setObservationRegistry(jobs.join(registrar.getObservationRegistry()));
            }
        };
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(KafkaListenerEndpointRegistry.class)
    static class Kafka {
        @Bean
        static BeforeListenersStart plopKafkaJobs(ListableBeanFactory beans) {
            return new BeforeListenersStart(() -> KafkaJobs.install(beans));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(AbstractRabbitListenerContainerFactory.class)
    static class Rabbit {
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static RabbitJobs plopRabbitJobs() {
            return new RabbitJobs();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(value = JmsListenerEndpointRegistry.class, name = "jakarta.jms.Message")
    static class Jms {
        @Bean
        static BeforeListenersStart plopJmsJobs(ListableBeanFactory beans) {
            return new BeforeListenersStart(() -> JmsJobs.install(beans));
        }
    }
}
