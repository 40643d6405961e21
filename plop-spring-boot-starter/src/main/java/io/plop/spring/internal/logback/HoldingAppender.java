package io.plop.spring.internal.logback;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import io.plop.internal.spi.status.Status;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes an appender's place while that starts, and keeps its events for it. */
final class HoldingAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 16;
    private static final int MOST_ROUNDS = 100;

    private final Status status;
    private List<ILoggingEvent> events = new ArrayList<>();
    private long bytes;
    private long dropped;
    private @Nullable Appender<ILoggingEvent> successor;

    HoldingAppender(String name, Status status) {
        this.status = status;
        setName(name);
    }

    /** Without the base class's guard against re-entry, as the successor has its own. */
    @Override
    public void doAppend(ILoggingEvent event) {
        append(event);
    }

    @Override
    protected void append(ILoggingEvent event) {
        event.prepareForDeferredProcessing();
        long weight = 512
                + 64L * event.getCallerData().length
                + 2L * String.valueOf(event.getFormattedMessage()).length()
                + (event.getThrowableProxy() == null ? 0 : 8192);
        Appender<ILoggingEvent> target;
        synchronized (this) {
            target = successor;
            if (target == null && bytes < MOST_BYTES) {
                events.add(event);
                bytes += weight;
            } else if (target == null) {
                dropped++;
            }
        }
        if (target != null) {
            target.doAppend(event);
        }
    }

    /** Hands over the events in order, and passes on all later ones. */
    void release(Appender<ILoggingEvent> target) {
        boolean last = false;
        for (int round = 1; !last; round++) {
            List<ILoggingEvent> batch;
            synchronized (this) {
                batch = events;
                events = new ArrayList<>();
                bytes = 0;
                last = batch.isEmpty() || round == MOST_ROUNDS;
                successor = last ? target : null;
            }
            batch.forEach(event -> give(event, target));
        }
        if (dropped > 0) {
            status.counters(name).addDropped(dropped);
            status.report("appender '" + name + "' took so long to start that it missed " + Status.events(dropped));
        }
    }

    private void give(ILoggingEvent event, Appender<ILoggingEvent> target) {
        try {
            target.doAppend(event);
        } catch (RuntimeException | LinkageError failure) {
            status.report("an appender of Logback's lost an event", failure);
        }
    }
}
