package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.delivery.Delivery;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.MessageFrame;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.render.BraceTemplate;
import io.plop.internal.render.Renderers;
import io.plop.internal.support.text.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Takes a template with strings and numbers straight to a logger's only console or file, where nothing on the way would
 * look at them. Storing them in the event and passing its idle stages would be a fifth of a call that only queues its
 * line. It writes just what the route would, and leaves all that is unusual to the route.
 */
public final class FastPath {
    private final RunningAppender appender;
    private final Delivery delivery;
    private final MessageFrame frame;
    private final Renderers renderers;
    private final Level lowest;
    private final int limit;

    private FastPath(RunningAppender appender, MessageFrame frame, Renderers renderers, Level level) {
        Level threshold = appender.configured().threshold();
        this.appender = appender;
        this.delivery = appender.delivery();
        this.frame = frame;
        this.renderers = renderers;
        this.lowest = level.isAtLeast(threshold) ? level : threshold;
        this.limit = appender.recordLimit(renderers);
    }

    /** For a route of that level which has nothing but this appender. Null if its events need the whole way. */
    static @Nullable FastPath to(RunningAppender appender, Level level, Renderers renderers) {
        ConfiguredAppender configured = appender.configured();
        MessageFrame frame = configured.appender() instanceof RecordAppender records ? records.messageFrame() : null;
        return frame != null
                        && configured.filters().isEmpty()
                        && !renderers.masker().hasPatterns()
                ? new FastPath(appender, frame, renderers, level)
                : null;
    }

    /**
     * Returns false if the call has yet to be sent along the route.
     *
     * @param event one that has only {@linkplain LogEvent#begin begun}
     * @param all the arguments, or null if they are {@code first} and {@code second}
     */
    public boolean send(
            LogEvent event,
            String template,
            int count,
            @Nullable Object first,
            @Nullable Object second,
            @Nullable Object @Nullable [] all) {
        if (!BraceTemplate.looksPlain(template, count, first, second, all)
                || !event.level().isAtLeast(lowest)
                || appender.mayKeepEvents()) {
            return false;
        }
        event.renderWith(renderers);
        Buffer record = SizeLimit.emptyRecord(event, limit);
        try {
            frame.before().write(event, record);
            if (!BraceTemplate.formatPlain(template, count, first, second, all, renderers, record)) {
                return false;
            }
            frame.after().write(event, record);
            frame.lineBreaks().finish(record, 0);
        } catch (Throwable failure) {
            // The route cuts a record that overflows, and reports any other failure.
            return false;
        }
        return record.length() <= limit && delivery.offerRecord(record, event.millis());
    }
}
