package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.status.Status;
import ch.qos.logback.core.status.StatusListener;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Passes on Logback's errors and warnings. */
final class StatusRelay implements StatusListener {
    private final io.plop.internal.spi.status.Status status;
    private volatile @Nullable Thread collecting;
    private Set<Message> collected = new LinkedHashSet<>();

    StatusRelay(io.plop.internal.spi.status.Status status) {
        this.status = status;
    }

    /** Returns what Logback says on this thread during the work, in place of reporting it. */
    Set<Message> collect(Runnable work) {
        Set<Message> said = new LinkedHashSet<>();
        collected = said;
        collecting = Thread.currentThread();
        try {
            work.run();
        } finally {
            collecting = null;
        }
        return said;
    }

    @Override
    public void addStatusEvent(Status said) {
        // A logger's only warning is that it has no appenders, which here means that code has cut it off on purpose.
        if (said.getLevel() < Status.WARN || said.getOrigin() instanceof Logger) {
            return;
        }
        String origin = said.getOrigin() instanceof Appender<?> appender ? ", of appender " + appender.getName() : "";
        String sentence = "Logback says" + origin + ": " + said.getMessage();
        Throwable cause = said.getThrowable();
        if (Thread.currentThread().equals(collecting)) {
            collected.add(new Message(
                    said.getLevel() == Status.ERROR,
                    cause == null ? sentence : sentence + ": " + NestedExceptionUtils.getMostSpecificCause(cause)));
        } else {
            status.report(sentence, cause);
        }
    }

    @Override
    public boolean isResetResistant() {
        return true;
    }
}
