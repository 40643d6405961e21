package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.engine.Engine;
import io.plop.internal.support.status.Status;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.ApplicationPreparedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.diagnostics.LoggingFailureAnalysisReporter;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;

/**
 * Follows one {@code SpringApplication} through its start, just behind Boot's own logging listener. The logging
 * system's own calls cannot tell enough: levels arrive after {@code initialize}, and {@code cleanUp} comes before the
 * beans are destroyed, or for no reason at all.
 */
public final class StartUpListener implements ApplicationListener<SpringApplicationEvent>, Ordered {
    private @Nullable Application application;
    private boolean starting;
    private boolean started;

    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER + 1;
    }

    @Override
    public void onApplicationEvent(SpringApplicationEvent event) {
        ClassLoader loader = event.getSpringApplication().getClassLoader();
        if (event instanceof ApplicationStartingEvent) {
            application = null;
            started = false;
            starting = LoggingSystem.get(loader) instanceof PlopLoggingSystem;
            if (starting) {
                Applications.beginStart();
            }
        } else if (starting && event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            application = Applications.initialized(prepared.getEnvironment()).orElse(null);
        } else if (starting && event instanceof ApplicationPreparedEvent prepared) {
            contextPrepared(prepared.getApplicationContext());
        } else if (event instanceof ApplicationStartedEvent done
                && application != null
                && application.isOf(done.getApplicationContext())) {
            started = true;
            application.started();
        } else if (event instanceof ApplicationFailedEvent failure && (starting || application != null)) {
            if (!started) {
                failed(loader);
            }
            sayWhy(failure.getException());
        }
    }

    private void contextPrepared(ConfigurableApplicationContext context) {
        // Spring Cloud initialises logging once more, from a context initialiser.
        Applications.initialized(context.getEnvironment());
        // SLF4J may still have been starting on another thread at the first attempt.
        Bridges.install();
        endStart();
        TestSlices.addAutoConfiguration(context);
        if (application != null) {
            // After a failed start the appenders stay open, for Boot's report.
            Applications.attach(application, context, () -> {
                if (started) {
                    Bootstrap.engine().shutdown();
                }
            });
            application.advise();
        }
    }

    private void failed(ClassLoader loader) {
        if (application != null) {
            Applications.close(application, () -> {});
        } else if (starting) {
            Applications.failedBeforeInitialize(loader);
        }
        endStart();
    }

    /** Boot's report is an ERROR event, which this configuration may keep off the console. */
    private static void sayWhy(Throwable failure) {
        Engine engine = Bootstrap.engine();
        boolean shows = Stream.of(SpringApplication.class.getName(), LoggingFailureAnalysisReporter.class.getName())
                .allMatch(logger -> engine.logger(logger).isErrorEnabled()
                        && engine.pipeline().outletsOf(logger).stream()
                                .anyMatch(outlet -> outlet.printsToConsole(Level.ERROR)));
        if (!shows) {
            System.err.println("Plop: the application failed to start: "
                    + Status.describe(NestedExceptionUtils.getMostSpecificCause(failure)));
        }
    }

    private void endStart() {
        if (starting) {
            starting = false;
            Applications.endStart();
        }
    }
}
