package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LoggerNameUtil;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.spi.AppenderAttachable;
import io.plop.internal.config.LoggerNames;
import io.plop.internal.engine.Engine;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.Pipeline;
import io.plop.spring.internal.otel.JavaAgent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes events across in both directions. The root has a {@link Forwarder}, and so has each logger that a configuration
 * makes not additive. One that code makes so has none, which is how test tools keep their events off the console.
 */
final class Forwarders {
    private final LoggerContext context;
    private final Engine engine;
    private final Map<String, Forwarder> attached = new HashMap<>();

    /** Each logger with its ancestors, as a logger does not tell its parent. */
    private final Map<String, Logger[]> lineages = new ConcurrentHashMap<>();

    Forwarders(LoggerContext context, Engine engine) {
        this.context = context;
        this.engine = engine;
    }

    /** @param notAdditive the loggers that are so on Logback's side alone */
    void attach(Pipeline pipeline, Set<String> notAdditive) {
        Set<String> ends = new HashSet<>(notAdditive);
        pipeline.configuredLoggers().stream()
                .filter(name -> !pipeline.isAdditive(name) && !name.contains("#"))
                .forEach(ends::add);
        ends.add(LoggerNames.ROOT);
        for (String name : ends) {
            Logger logger = context.getLogger(name);
            Forwarder forwarder = attached.computeIfAbsent(name, key -> new Forwarder(logger, engine));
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

    /** Gives an event of Plop's to Logback's appenders, and returns whether there is a forwarder among them. */
    boolean offer(LogEvent event) {
        Logger[] lineage = lineage(event.loggerName());
        boolean forwarded = false;
        // The agent exports what Logback is asked to append.
        boolean wanted = JavaAgent.IS_RUNNING;
        for (Logger logger : lineage) {
            for (Iterator<Appender<ILoggingEvent>> each = logger.iteratorForAppenders(); each.hasNext(); ) {
                Appender<ILoggingEvent> appender = each.next();
                wanted |= !(appender instanceof Forwarder);
                forwarded |= appender instanceof Forwarder
                        || (appender instanceof AppenderAttachable<?> wrapper
                                && Attachments.any(wrapper, Forwarder.class::isInstance));
            }
            if (!logger.isAdditive()) {
                break;
            }
        }
        if (wanted) {
            try {
                PlopLoggingEvent.append(event, lineage[0]);
            } catch (Throwable failure) {
                engine.status().report("an appender of Logback's lost an event", failure);
            }
        }
        return forwarded;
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
