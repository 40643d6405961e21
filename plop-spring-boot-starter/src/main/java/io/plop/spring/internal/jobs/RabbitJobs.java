package io.plop.spring.internal.jobs;

import io.plop.internal.spi.work.WorkUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.rabbit.config.AbstractRabbitListenerContainerFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Makes a job of each call to a RabbitMQ listener. Its observations would have to be turned on, which changes its metrics. */
final class RabbitJobs implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof AbstractRabbitListenerContainerFactory<?> factory
                && WorkUnit.options().scoped()) {
            Advice[] own = factory.getAdviceChain();
            // Innermost, so that each attempt of a retry is a run, and a failure is seen before it is recovered from.
            MethodInterceptor advice = RabbitJobs::run;
            factory.setAdviceChain(Stream.concat(own == null ? Stream.empty() : Arrays.stream(own), Stream.of(advice))
                    .toArray(Advice[]::new));
        }
        return bean;
    }

    /** The advised method takes the channel, and a message or a list of them. */
    private static @Nullable Object run(MethodInvocation call) throws Throwable {
        @Nullable Object[] arguments = call.getArguments();
        Object data = arguments.length == 2 ? arguments[1] : null;
        Object first = data instanceof List<?> batch && !batch.isEmpty() ? batch.get(0) : data;
        if (!(first instanceof Message message)) {
            return call.proceed();
        }
        return Job.listener(
                        "rabbitmq",
                        String.valueOf(message.getMessageProperties().getConsumerQueue()))
                .with("messaging.batch.message_count", data instanceof List<?> batch ? batch.size() : null)
                .run(call::proceed);
    }
}
