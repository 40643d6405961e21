package io.plop.spring.internal.jobs;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.SessionAwareMessageListener;

/** Makes a job of each call to a JMS listener. Its observations need another library, and do not see what it throws. */
final class JmsJobs {
    private JmsJobs() {}

    static void install(ListableBeanFactory beans) {
        Stream.concat(
                        beans.getBeansOfType(JmsListenerEndpointRegistry.class).values().stream()
                                .flatMap(registry -> registry.getListenerContainers().stream()),
                        beans.getBeansOfType(AbstractMessageListenerContainer.class, false, false).values().stream())
                .forEach(container -> {
                    if (container instanceof AbstractMessageListenerContainer known) {
                        wrapListener(known);
                    }
                });
    }

    @SuppressWarnings("unchecked")
    private static void wrapListener(AbstractMessageListenerContainer container) {
        String destination =
                Objects.requireNonNullElseGet(container.getDestinationName(), () -> "" + container.getDestination());
        Object listener = container.getMessageListener();
        if (listener instanceof SessionAwareMessageListener<?> aware) {
            container.setMessageListener((SessionAwareMessageListener<Message>) (message, session) -> Job.listener(
                            "jms", destination)
                    .<JMSException>run(() -> {
                        ((SessionAwareMessageListener<Message>) aware).onMessage(message, session);
                        return null;
                    }));
        } else if (listener instanceof MessageListener plain) {
            container.setMessageListener((MessageListener)
                    message -> Job.listener("jms", destination).run(() -> {
                        plain.onMessage(message);
                        return null;
                    }));
        }
    }
}
