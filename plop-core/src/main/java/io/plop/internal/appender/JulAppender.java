package io.plop.internal.appender;

import io.plop.Appender;
import io.plop.Event;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.JulLevels;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.support.status.Turnstile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands events to the handlers of {@code java.util.logging}. It passes over the handler that bridges JUL to SLF4J, and
 * it is no {@link InlineAppender}, so that what any other handler logs is not handed back to it either.
 */
public final class JulAppender implements Appender {
    private static final String BRIDGE = "org.slf4j.bridge.SLF4JBridgeHandler";
    private static final Turnstile TURNSTILE = new Turnstile();

    private final @Nullable Layout layout;

    public JulAppender(Options options) {
        layout = options.find("layout", Layout.class).orElse(null);
    }

    @Override
    public void append(Event event) throws IOException {
        String name = event.loggerName().equals(org.slf4j.Logger.ROOT_LOGGER_NAME) ? "" : event.loggerName();
        List<Handler> handlers = handlersOf(Logger.getLogger(name));
        if (handlers.isEmpty()) {
            // The bridge has taken the place of the platform's stock handler.
            ConsoleHandler stock = new ConsoleHandler();
            stock.setLevel(java.util.logging.Level.ALL);
            handlers.add(stock);
        } else if (LogEvent.of(event).origin().cameThrough(Logger.class.getName())) {
            // It was logged through JUL, so these handlers have it already.
            return;
        }
        String trace = layout == null ? traceIfUnsafe(LogEvent.of(event).thrown()) : "";
        LogRecord record = new LogRecord(JulLevels.of(event.level()), text(event) + trace);
        record.setLoggerName(guarded(name));
        record.setInstant(event.time());
        record.setSourceClassName(null);
        record.setThrown(layout == null && trace.isEmpty() ? event.throwable() : null);
        boolean entered = TURNSTILE.isNeeded() && TURNSTILE.enter();
        try {
            handlers.forEach(handler -> handler.publish(record));
        } finally {
            if (entered) {
                TURNSTILE.leave();
            }
        }
    }

    /** A handler prints an exception's message as it is. So one that could forge a line comes as guarded text. */
    private static String traceIfUnsafe(@Nullable ThrowableSnapshot thrown) {
        if (thrown == null) {
            return "";
        }
        String guarded = StackTraces.plain(LineBreaks.INDENT).text(thrown);
        return guarded.equals(StackTraces.plain(LineBreaks.KEEP).text(thrown))
                ? ""
                : System.lineSeparator() + guarded.stripTrailing();
    }

    private static String guarded(String name) {
        Buffer text = new Buffer(name.length());
        LineBreaks.INDENT.write(name, text);
        return text.toString();
    }

    private String text(Event event) throws IOException {
        Buffer text = new Buffer();
        if (layout == null) {
            LogEvent.of(event).formatted().write(LineBreaks.INDENT, text);
        } else {
            layout.format(event, text);
        }
        return text.toString().stripTrailing();
    }

    private static List<Handler> handlersOf(Logger logger) {
        List<Handler> handlers = new ArrayList<>();
        for (Logger each = logger; each != null; each = each.getUseParentHandlers() ? each.getParent() : null) {
            Stream.of(each.getHandlers())
                    .filter(handler -> !isBridge(handler.getClass()))
                    .forEach(handlers::add);
        }
        return handlers;
    }

    private static boolean isBridge(@Nullable Class<?> type) {
        return type != null && (type.getName().equals(BRIDGE) || isBridge(type.getSuperclass()));
    }
}
