package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LoggerNameUtil;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.spi.AppenderAttachable;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.spring.internal.otel.JavaAgent;
import io.plop.spring.internal.structured.PlopLoggingEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Gives events to Logback's appenders, and tells whether they reach Plop's. A {@link Forwarder} is attached to the root, and
 * to each logger whose additivity the configuration turns off. A logger whose additivity code turns off gets none, which is
 * how test tools keep their events off the console.
 */
final class Forwarders {
    private static final int PLOP = 1;
    private static final int LOGBACK = 2;

    private final LoggerContext context;
    private final Runnable whenBypassed;
    private final Map<String, Forwarder> attached = new HashMap<>();

    /** Each logger with its ancestors, as a logger does not tell its parent. */
    private final Map<String, Logger[]> lineages = new ConcurrentHashMap<>();

    /** A call holds the read lock while it is among Logback's appenders. */
    private final ReadWriteLock appending = new ReentrantReadWriteLock();

    /** @param whenBypassed is told of an event that Logback has made itself */
    Forwarders(LoggerContext context, Runnable whenBypassed) {
        this.whenBypassed = whenBypassed;
        this.context = context;
    }

    void attach(Configuration configuration) {
        Set<String> ends = new HashSet<>();
        configuration.configuredLoggers().stream()
                .filter(name -> !configuration.isAdditive(name) && !name.contains("#"))
                .forEach(ends::add);
        ends.add(LoggerNames.ROOT);
        for (String name : ends) {
            Logger logger = context.getLogger(name);
            Forwarder forwarder = attached.computeIfAbsent(name, key -> new Forwarder(logger, whenBypassed));
            forwarder.start();
            if (!Attachments.any(logger, forwarder::equals)) {
                logger.addAppender(forwarder);
            }
            logger.setAdditive(name.equals(LoggerNames.ROOT));
        }
        keepOnly(ends);
    }

    void withdraw() {
        keepOnly(Set.of());
    }

    private void keepOnly(Set<String> names) {
        attached.forEach((name, forwarder) -> {
            if (!names.contains(name)) {
                context.getLogger(name).setAdditive(true);
                Attachments.detach(context.getLogger(name), forwarder::equals);
            }
        });
        attached.keySet().retainAll(names);
    }

    /** Gives an event to Logback's appenders, and returns whether a forwarder among them takes it. */
    boolean offer(DetailedEvent event) {
        Logger[] lineage = lineage(event.loggerName());
        int listeners = listeners(lineage);
        try {
            if ((listeners & LOGBACK) != 0 && !append(event, lineage[0])) {
                return false;
            }
        } catch (Throwable failure) {
            Backend.status().report("an appender of Logback's lost an event", failure);
        }
        return (listeners & PLOP) != 0;
    }

    private boolean append(DetailedEvent event, Logger logger) {
        appending.readLock().lock();
        try {
            return PlopLoggingEvent.append(event, logger, JavaAgent::exporting);
        } finally {
            appending.readLock().unlock();
        }
    }

    /**
     * Exchanges appenders so that each event finds either the old or the new, which Logback cannot do. It waits a
     * second at most for a call that is stuck.
     */
    void betweenCalls(Runnable exchange) {
        boolean locked = false;
        try {
            locked = appending.writeLock().tryLock(1, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        try {
            exchange.run();
        } finally {
            if (locked) {
                appending.writeLock().unlock();
            }
        }
    }

    boolean isHeardByLogback(Logger logger) {
        return (listeners(lineage(logger.getName())) & LOGBACK) != 0;
    }

    /** Which sides have appenders for a logger, as the bits PLOP and LOGBACK. Logback tells nobody when code adds an appender, so each call looks. */
    private static int listeners(Logger[] lineage) {
        // The agent exports what Logback is asked to append.
        int listeners = JavaAgent.IS_RUNNING ? LOGBACK : 0;
        for (Logger logger : lineage) {
            for (Iterator<Appender<ILoggingEvent>> each = logger.iteratorForAppenders(); each.hasNext(); ) {
                Appender<ILoggingEvent> appender = each.next();
                if (appender instanceof Forwarder forwarder) {
                    listeners |= forwarder.isFiltered() ? PLOP | LOGBACK : PLOP;
                } else {
                    boolean wraps = appender instanceof AppenderAttachable<?> wrapper
                            && Attachments.any(wrapper, Forwarder.class::isInstance);
                    listeners |= wraps ? PLOP | LOGBACK : LOGBACK;
                }
            }
            if (!logger.isAdditive()) {
                break;
            }
        }
        return listeners;
    }

    private Logger[] lineage(String name) {
        Logger[] known = lineages.get(name);
        if (known != null) {
            return known;
        }
        List<Logger> loggers = new ArrayList<>(List.of(context.getLogger(LoggerNames.ROOT)));
        for (int end = -1; end < name.length() && !name.equals(LoggerNames.ROOT); ) {
            int separator = LoggerNameUtil.getSeparatorIndexOf(name, end + 1);
            end = separator < 0 ? name.length() : separator;
            loggers.add(0, context.getLogger(name.substring(0, end)));
        }
        Logger[] found = loggers.toArray(Logger[]::new);
        lineages.put(name, found);
        return found;
    }
}
