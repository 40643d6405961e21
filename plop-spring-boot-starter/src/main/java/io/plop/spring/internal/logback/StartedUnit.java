package io.plop.spring.internal.logback;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.joran.JoranConstants;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.spi.AppenderAttachable;
import ch.qos.logback.core.spi.LifeCycle;
import ch.qos.logback.core.status.StatusListener;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import io.plop.internal.spi.status.Status;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.xml.sax.InputSource;

/** What Logback has made of one {@link LogbackRuntime.Unit}. Its appenders are on no logger yet. */
final class StartedUnit {
    private final LoggerContext context;
    private final Set<Message> problems = new LinkedHashSet<>();
    private final Map<String, Appender<ILoggingEvent>> appenders = new HashMap<>();
    private final List<TurboFilter> turboFilters;
    private final List<LoggerContextListener> listeners;
    private final List<StatusListener> statusListeners;

    StartedUnit(LogbackRuntime.Unit unit, LoggerContext context, StatusRelay relay) {
        this.context = context;
        List<TurboFilter> earlierFilters = List.copyOf(context.getTurboFilterList());
        List<LoggerContextListener> earlierListeners = context.getCopyOfListenerList();
        List<StatusListener> earlierStatusListeners = context.getStatusManager().getCopyOfStatusListenerList();
        problems.addAll(relay.collect(() -> configure(unit.xml())));
        turboFilters = added(earlierFilters, context.getTurboFilterList());
        listeners = added(earlierListeners, context.getCopyOfListenerList());
        statusListeners =
                added(earlierStatusListeners, context.getStatusManager().getCopyOfStatusListenerList());
    }

    /** Runs a property definer, condition or listener in a context of its own, to learn the variables that it sets. */
    static Map<String, String> propertiesSetBy(String xml, Consumer<String> errors) {
        LoggerContext scratch = new LoggerContext();
        scratch.setName("default");
        StatusRelay relay = new StatusRelay(Backend.status());
        scratch.getStatusManager().add(relay);
        StartedUnit unit = new StartedUnit(new LogbackRuntime.Unit(xml, Set.of()), scratch, relay);
        unit.problems.stream().filter(Message::isError).map(Message::text).forEach(errors);
        Map<String, String> properties = scratch.getCopyOfPropertyMap();
        try {
            scratch.stop();
        } catch (RuntimeException | LinkageError failure) {
            errors.accept("it could not stop: " + failure);
        }
        // Logback starts a listener, but does not stop it with the context.
        unit.stop(Backend.status());
        return properties;
    }

    @SuppressWarnings("unchecked")
    private void configure(String xml) {
        JoranConfigurator joran = new JoranConfigurator();
        joran.setContext(context);
        try {
            joran.doConfigure(new InputSource(new StringReader(xml)));
        } catch (JoranException | RuntimeException | LinkageError failure) {
            problems.add(new Message(true, "Logback could not start: " + Status.describe(failure)));
        }
        if (joran.getModelInterpretationContext() != null
                && joran.getModelInterpretationContext().getObjectMap().get(JoranConstants.APPENDER_BAG)
                        instanceof Map<?, ?> bag) {
            appenders.putAll((Map<String, Appender<ILoggingEvent>>) bag);
        }
        appenders
                .values()
                .forEach(appender ->
                        context.getLogger(LogbackRuntime.STAGING_LOGGER).detachAppender(appender));
    }

    private static <T> List<T> added(List<T> before, List<T> after) {
        List<T> added = new ArrayList<>(after);
        added.removeAll(before);
        return added;
    }

    Set<Message> problems() {
        return problems;
    }

    Map<String, Appender<ILoggingEvent>> appenders() {
        return appenders;
    }

    void stop(Status status) {
        context.getTurboFilterList().removeAll(turboFilters);
        listeners.forEach(context::removeListener);
        // The outermost first: a wrapper gives its appenders what it has queued, and then stops them.
        List<Appender<ILoggingEvent>> inOrder = appenders.values().stream()
                .sorted(Comparator.comparing(this::wrappersAround))
                .toList();
        Stream.of(inOrder, turboFilters, listeners, statusListeners)
                .flatMap(List::stream)
                .forEach(component -> stop(component, status));
        statusListeners.forEach(context.getStatusManager()::remove);
    }

    private long wrappersAround(Appender<?> appender) {
        return appenders.values().stream()
                .filter(other ->
                        other instanceof AppenderAttachable<?> wrapper && Attachments.any(wrapper, appender::equals))
                .count();
    }

    private static void stop(Object component, Status status) {
        try {
            if (component instanceof LifeCycle own && own.isStarted()) {
                own.stop();
            }
        } catch (RuntimeException | LinkageError failure) {
            status.report(component.getClass().getName() + " could not stop", failure);
        }
    }
}
