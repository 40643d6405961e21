package io.plop.spring.internal.jobs;

import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.settings.PlopEnabled;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Role;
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

    @Bean
    @ConditionalOnClass(name = "org.springframework.kafka.config.KafkaListenerEndpointRegistry")
    static BeforeListenersStart plopKafkaJobs(ListableBeanFactory beans) {
        return new BeforeListenersStart(() -> KafkaJobs.install(beans));
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnClass(name = "org.springframework.amqp.rabbit.config.AbstractRabbitListenerContainerFactory")
    static RabbitJobs plopRabbitJobs() {
        return new RabbitJobs();
    }

    @Bean
    @ConditionalOnClass(name = {"org.springframework.jms.config.JmsListenerEndpointRegistry", "jakarta.jms.Message"})
    static BeforeListenersStart plopJmsJobs(ListableBeanFactory beans) {
        return new BeforeListenersStart(() -> JmsJobs.install(beans));
    }
}
