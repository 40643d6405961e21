package io.plop.connectors.internal.sentry;

import io.plop.Event;
import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.factory.Events;
import io.plop.internal.spi.remote.UnsampledAppender;
import io.sentry.Breadcrumb;
import io.sentry.DuplicateEventDetectionEventProcessor;
import io.sentry.Hint;
import io.sentry.Sentry;
import io.sentry.SentryEvent;
import io.sentry.SentryExceptionFactory;
import io.sentry.SentryLevel;
import io.sentry.SentryOptions;
import io.sentry.SentryStackTraceFactory;
import io.sentry.exception.ExceptionMechanismException;
import io.sentry.protocol.Mechanism;
import io.sentry.protocol.Message;
import io.sentry.protocol.SentryException;
import io.sentry.util.ErrorUtils;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Gives Sentry what its own appender for Logback would, masked. It runs on the caller's thread, whose scope has the
 * request, the user and the breadcrumbs. The SDK does the queueing.
 */
public final class SentryAppender implements UnsampledAppender {
    /** Sentry's name for a logged exception, which alerts and searches may rely on. */
    private static final String MECHANISM = "LogbackSentryAppender";

    private final SentryOptions options;
    private final Level events;
    private final Level breadcrumbs;
    private final Level logs;

    /**
     * Takes the lowest level of each kind.
     *
     * @param options the {@code SentryOptions} that the SDK runs with
     */
    public SentryAppender(Object options, Level events, Level breadcrumbs, Level logs) {
        this.options = (SentryOptions) options;
        this.events = events;
        this.breadcrumbs = breadcrumbs;
        this.logs = areLogsOn(this.options) ? logs : Level.OFF;
    }

    private static boolean areLogsOn(SentryOptions options) {
        try {
            return options.getLogs().isEnabled();
        } catch (LinkageError sdkWithoutLogs) {
            return false;
        }
    }

    /** The lowest level that is of any use. */
    public Level threshold() {
        Level lower = events.isAtLeast(breadcrumbs) ? breadcrumbs : events;
        return lower.isAtLeast(logs) ? logs : lower;
    }

    @Override
    public void append(Event given) {
        DetailedEvent event = Events.detailed(given);
        // First, so that an event is not among its own breadcrumbs.
        if (event.level().isAtLeast(events) && !isIgnored(event) && !isDuplicate(event)) {
            Sentry.captureEvent(describe(event));
        }
        if (event.level().isAtLeast(breadcrumbs)) {
            Breadcrumb breadcrumb = new Breadcrumb(Date.from(event.time()));
            breadcrumb.setLevel(level(event.level()));
            breadcrumb.setCategory(event.loggerName());
            breadcrumb.setMessage(event.message());
            Sentry.addBreadcrumb(breadcrumb);
        }
        // Last, as this part of the SDK changes most often, and a failure here must not cost the event.
        if (event.level().isAtLeast(logs)) {
            SentryLogs.send(event, options);
        }
    }

    /** The SDK cannot tell the class or the text of a throwable that has been masked. */
    private boolean isIgnored(DetailedEvent event) {
        return event.throwable() instanceof RecordedThrowable standIn
                && (options.getIgnoredExceptionsForType().stream()
                                .anyMatch(type -> type.getName().equals(standIn.type()))
                        || ErrorUtils.isIgnored(
                                options.getIgnoredErrors(), new SentryEvent(event.unmaskedThrowable())));
    }

    /** The SDK drops a throwable that it has seen, but a masked one is a new copy each time. The probe is never sent. */
    private boolean isDuplicate(DetailedEvent event) {
        if (!(event.throwable() instanceof RecordedThrowable)) {
            return false;
        }
        SentryEvent probe = new SentryEvent(event.unmaskedThrowable());
        return options.getEventProcessors().stream()
                .filter(DuplicateEventDetectionEventProcessor.class::isInstance)
                .anyMatch(check -> check.process(probe, new Hint()) == null);
    }

    private SentryEvent describe(DetailedEvent event) {
        Message message = new Message();
        message.setMessage(event.template());
        message.setParams(IntStream.range(0, event.argumentCount())
                .mapToObj(event::argument)
                .filter(Objects::nonNull)
                .map(event.renderers()::text)
                .toList());
        message.setFormatted(event.message());

        SentryEvent described = new SentryEvent(Date.from(event.time()));
        described.setMessage(message);
        described.setLogger(event.loggerName());
        described.setLevel(level(event.level()));
        described.setExtra("thread_name", event.threadName());
        if (!event.markers().isEmpty()) {
            Object marker = event.renderers().masked("", event.markers().get(0));
            described.setExtra("marker", event.renderers().text(marker));
        }
        Map<String, String> mdc = new LinkedHashMap<>(event.mdc());
        for (String tag : options.getContextTags()) {
            if (mdc.containsKey(tag)) {
                described.setTag(tag, mdc.remove(tag));
            }
        }
        if (!mdc.isEmpty()) {
            described.getContexts().put("MDC", mdc);
        }
        Throwable throwable = event.throwable();
        if (throwable != null) {
            attach(throwable, described);
        }
        return described;
    }

    private void attach(Throwable throwable, SentryEvent event) {
        Mechanism mechanism = new Mechanism();
        mechanism.setType(MECHANISM);
        Throwable logged = new ExceptionMechanismException(mechanism, throwable, Thread.currentThread());
        if (!(throwable instanceof RecordedThrowable)) {
            event.setThrowable(logged);
            return;
        }
        // Sentry groups by class, so the stand-ins for masked throwables get the originals' names.
        List<SentryException> exceptions =
                new SentryExceptionFactory(new SentryStackTraceFactory(options)).getSentryExceptions(logged);
        List<Throwable> inOrder = new ArrayList<>();
        collect(throwable, inOrder);
        for (int i = 0; i < inOrder.size() && inOrder.size() == exceptions.size(); i++) {
            if (inOrder.get(i) instanceof RecordedThrowable standIn) {
                SentryException exception = exceptions.get(exceptions.size() - 1 - i);
                int dot = standIn.type().lastIndexOf('.');
                exception.setModule(standIn.type().substring(0, Math.max(0, dot)));
                exception.setType(standIn.type().substring(dot + 1));
            }
        }
        event.setExceptions(exceptions);
    }

    /** In the reverse of Sentry's order. */
    private static void collect(Throwable first, List<Throwable> found) {
        for (Throwable each = first; each != null && !found.contains(each); each = each.getCause()) {
            found.add(each);
            for (Throwable suppressed : each.getSuppressed()) {
                collect(suppressed, found);
            }
        }
    }

    private static SentryLevel level(Level level) {
        return switch (level) {
            case ALL, TRACE, DEBUG -> SentryLevel.DEBUG;
            case INFO, NOTICE -> SentryLevel.INFO;
            case WARN -> SentryLevel.WARNING;
            case ERROR, CRITICAL -> SentryLevel.ERROR;
            default -> SentryLevel.FATAL;
        };
    }
}
