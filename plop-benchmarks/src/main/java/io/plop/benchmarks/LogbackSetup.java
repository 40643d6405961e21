package io.plop.benchmarks;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.util.FileSize;
import java.io.Flushable;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Logback with a large buffer, and a large queue that discards nothing. */
final class LogbackSetup {
    private LogbackSetup() {}

    static Flushable start(Mode mode, Path file) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern(Library.PATTERN);
        encoder.start();
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context);
        appender.setFile(file.toString());
        appender.setEncoder(encoder);
        appender.setImmediateFlush(mode == Mode.DIRECT);
        appender.setBufferSize(FileSize.valueOf("256KB"));
        appender.start();
        ch.qos.logback.classic.Logger root = context.getLogger("ROOT");
        root.setLevel(ch.qos.logback.classic.Level.INFO);
        if (mode == Mode.QUEUED) {
            AsyncAppender queue = new AsyncAppender();
            queue.setContext(context);
            queue.setQueueSize(262_144);
            queue.setDiscardingThreshold(0);
            queue.addAppender(appender);
            queue.start();
            root.addAppender(queue);
        } else {
            root.addAppender(appender);
        }
        return () -> appender.getOutputStream().flush();
    }
}
