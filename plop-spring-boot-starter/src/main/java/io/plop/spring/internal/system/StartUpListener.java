package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.status.Status;
import io.plop.spring.internal.bridge.Log4jBackend;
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
 * beans are destroyed, and also when nothing closes.
 */
public final class StartUpListener implements ApplicationListener<SpringApplicationEvent>, Ordered {
    private @Nullable Application application;
    private @Nullable SpringApplication followed;
    private @Nullable StartInProgress start;
    private boolean started;

    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER + 1;
    }

    @Override
    public void onApplicationEvent(SpringApplicationEvent event) {

        if (event instanceof ApplicationStartingEvent) {
            begin(event.getSpringApplication());
        } else if (event.getSpringApplication() != followed) {
            // A child context's events reach its parent's listeners too.
            return;
        } else if (start != null && event instanceof ApplicationEnvironmentPreparedEvent) {
            application = Applications.initialized(start).orElse(null);
        } else if (start != null && event instanceof ApplicationPreparedEvent prepared) {
            contextPrepared(start, prepared.getApplicationContext());
        } else if (event instanceof ApplicationStartedEvent && application != null) {
            started = true;
            application.started();
        } else if (event instanceof ApplicationFailedEvent failure) {
            if (!started) {
                failed(event.getSpringApplication().getClassLoader());
            }
            reportIfHidden(failure.getException());
        }
    }

    private void begin(SpringApplication starting) {
        application = null;
        started = false;
        if (LoggingSystem.get(starting.getClassLoader()) instanceof PlopLoggingSystem) {
            Log4jBackend.refuseStarter(starting.getClassLoader());
            OtherSlf4jProvider.refuse();
            followed = starting;
            Applications.beginStart();
            start = StartInProgress.begin(starting);
        }
    }

    private void contextPrepared(StartInProgress ending, ConfigurableApplicationContext context) {
        // Spring Cloud may have initialised logging once more, from a context initialiser.
        application = Applications.prepared(ending, context).orElse(null);
        // SLF4J may still have been starting on another thread at the first attempt.
        OtherSlf4jProvider.refuse();
        Bridges.install();
        endStart();
        TestSlices.addAutoConfiguration(context);
        context.addApplicationListener(new JulExitGuard.BeforeClose());
        if (application != null) {
            // After a failed start the appenders stay open, for Boot's report.
            Applications.attach(application, context, () -> {
                if (started) {
                    Applications.shutDown();
                }
            });
            application.contextPrepared();
        }
    }

    private void failed(ClassLoader loader) {
        if (application != null) {
            Applications.close(application, () -> {});
        } else if (start != null) {
            Applications.failedBeforeInitialize(loader);
        }
        endStart();
    }

    /** Boot's report is an ERROR event, which this configuration may keep off the console. */
    private static void reportIfHidden(Throwable failure) {
        boolean shows = Stream.of(SpringApplication.class.getName(), LoggingFailureAnalysisReporter.class.getName())
                .allMatch(logger -> Backend.loggers().get(logger).isErrorEnabled()
                        && Backend.running().appendersOf(logger).stream()
                                .anyMatch(configured -> configured.printsToConsole(Level.ERROR)));
        if (!shows || OtherSlf4jProvider.warning().isPresent()) {
            System.err.println("Plop: the application failed to start: "
                    + Status.describe(NestedExceptionUtils.getMostSpecificCause(failure)));
        }
    }

    private void endStart() {
        if (start != null) {
            start.end();
            start = null;
        }
    }
}
