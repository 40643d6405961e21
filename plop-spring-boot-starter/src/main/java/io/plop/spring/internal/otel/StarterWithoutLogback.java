package io.plop.spring.internal.otel;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.context.ApplicationListener;
import org.springframework.util.ClassUtils;

/**
 * OpenTelemetry's starter takes {@code logback-core}, which Plop's starter keeps, for all of Logback, and then fails the
 * start. Its listener can be taken away only before the first event, which is when Spring Boot makes this class.
 */
final class StarterWithoutLogback implements SpringApplicationRunListener {

    /** Boot 2 insists on both parameters, and would fail here before Plop can name the versions that it needs. */
    StarterWithoutLogback(SpringApplication application, String[] unusedArguments) {
        for (ApplicationListener<?> listener : List.copyOf(application.getListeners())) {
            String name = listener.getClass().getName();
            if (name.startsWith("io.opentelemetry.")
                    && name.endsWith(".LogbackAppenderApplicationListener")
                    && !ClassUtils.isPresent("ch.qos.logback.classic.LoggerContext", application.getClassLoader())) {
                application.setListeners(application.getListeners().stream()
                        .filter(other -> !other.equals(listener))
                        .toList());
            }
        }
    }
}
