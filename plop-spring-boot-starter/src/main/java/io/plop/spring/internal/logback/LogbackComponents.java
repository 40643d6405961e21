package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.joran.JoranConstants;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.spi.LifeCycle;
import ch.qos.logback.core.status.Status;
import ch.qos.logback.core.status.StatusListener;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.xml.sax.InputSource;

/** The part of a Logback file that Logback itself runs, and what Logback has to say about it. */
final class LogbackComponents implements StatusListener {
    private final LoggerContext context;
    private final io.plop.internal.support.status.Status status;

    private @Nullable String running;
    private final Set<String> problems = new LinkedHashSet<>();
    private volatile @Nullable Thread starting;

    private final List<Appender<?>> appenders = new ArrayList<>();
    private final List<TurboFilter> turboFilters = new ArrayList<>();
    private final List<LoggerContextListener> listeners = new ArrayList<>();
    private final List<StatusListener> statusListeners = new ArrayList<>();
    private final Set<String> notAdditive = new HashSet<>();

    LogbackComponents(LoggerContext context, io.plop.internal.support.status.Status status) {
        this.context = context;
        this.status = status;
    }

    boolean runs(@Nullable String xml) {
        return Objects.equals(xml, running);
    }

    boolean has(Appender<?> appender) {
        return appenders.contains(appender);
    }

    Set<String> problems() {
        return problems;
    }

    Set<String> notAdditive() {
        return notAdditive;
    }

    void replace(@Nullable String xml) {
        stop();
        if (xml != null) {
            start(xml);
        }
    }

    private void start(String xml) {
        running = xml;
        List<TurboFilter> earlierFilters = List.copyOf(context.getTurboFilterList());
        List<LoggerContextListener> earlierListeners = context.getCopyOfListenerList();
        List<StatusListener> earlierStatusListeners = context.getStatusManager().getCopyOfStatusListenerList();
        Set<String> earlierEnds = loggersNotAdditive();
        JoranConfigurator joran = new JoranConfigurator();
        joran.setContext(context);
        starting = Thread.currentThread();
        try {
            joran.doConfigure(new InputSource(new StringReader(xml)));
        } catch (JoranException | RuntimeException | LinkageError failure) {
            problems.add("Logback could not start: " + io.plop.internal.support.status.Status.describe(failure));
        } finally {
            starting = null;
        }
        if (joran.getModelInterpretationContext() != null
                && joran.getModelInterpretationContext().getObjectMap().get(JoranConstants.APPENDER_BAG)
                        instanceof Map<?, ?> bag) {
            bag.values().forEach(appender -> appenders.add((Appender<?>) appender));
        }
        turboFilters.addAll(context.getTurboFilterList());
        turboFilters.removeAll(earlierFilters);
        listeners.addAll(context.getCopyOfListenerList());
        listeners.removeAll(earlierListeners);
        statusListeners.addAll(context.getStatusManager().getCopyOfStatusListenerList());
        statusListeners.removeAll(earlierStatusListeners);
        notAdditive.addAll(loggersNotAdditive());
        notAdditive.removeAll(earlierEnds);
    }

    private Set<String> loggersNotAdditive() {
        return context.getLoggerList().stream()
                .filter(logger -> !logger.isAdditive())
                .map(Logger::getName)
                .collect(Collectors.toSet());
    }

    private void stop() {
        if (running == null) {
            return;
        }
        // Those on loggers first: a wrapper gives its appenders what it has queued, and then stops them.
        Set<Object> toStop = new LinkedHashSet<>();
        context.getLoggerList().forEach(logger -> toStop.addAll(Attachments.detach(logger, this::has)));
        context.getTurboFilterList().removeAll(turboFilters);
        listeners.forEach(context::removeListener);
        toStop.addAll(appenders);
        toStop.addAll(turboFilters);
        toStop.addAll(listeners);
        toStop.addAll(statusListeners);
        toStop.forEach(this::stop);
        statusListeners.forEach(context.getStatusManager()::remove);
        forget();
    }

    private void stop(Object component) {
        try {
            if (component instanceof LifeCycle own && own.isStarted()) {
                own.stop();
            }
        } catch (RuntimeException | LinkageError failure) {
            status.report(component.getClass().getName() + " could not stop", failure);
        }
    }

    /** For when Logback has stopped them itself. */
    void forget() {
        running = null;
        problems.clear();
        appenders.clear();
        turboFilters.clear();
        listeners.clear();
        statusListeners.clear();
        notAdditive.clear();
    }

    @Override
    public void addStatusEvent(Status said) {
        // The second is about a logger that code has cut off on purpose.
        if (said.getLevel() < Status.WARN || String.valueOf(said.getMessage()).startsWith("No appenders present")) {
            return;
        }
        String origin = said.getOrigin() instanceof Appender<?> appender ? ", of appender " + appender.getName() : "";
        String sentence = "Logback says" + origin + ": " + said.getMessage();
        Throwable cause = said.getThrowable();
        if (Thread.currentThread().equals(starting)) {
            problems.add(cause == null ? sentence : sentence + ": " + NestedExceptionUtils.getMostSpecificCause(cause));
        } else {
            status.report(sentence, cause);
        }
    }

    @Override
    public boolean isResetResistant() {
        return true;
    }
}
