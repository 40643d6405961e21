package io.plop.benchmarks;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.util.FileSize;
import java.io.Flushable;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.logback.StructuredLogEncoder;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;

/** Logback with a large buffer, and a large queue that discards nothing. Its ECS is Spring Boot's. */
final class LogbackSetup {
    private LogbackSetup() {}

    static Flushable start(Mode mode, Format format, Path file) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context);
        appender.setFile(file.toString());
        appender.setEncoder(encoder(format, context));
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

    private static Encoder<ILoggingEvent> encoder(Format format, LoggerContext context) {
        Encoder<ILoggingEvent> encoder;
        if (format == Format.ECS) {
            System.setProperty(
                    "spring.application.pid",
                    Long.toString(ProcessHandle.current().pid()));
            context.putObject(Environment.class.getName(), new StandardEnvironment());
            StructuredLogEncoder json = new StructuredLogEncoder();
            json.setFormat("ecs");
            encoder = json;
        } else {
            PatternLayoutEncoder text = new PatternLayoutEncoder();
            text.setPattern(format.pattern);
            encoder = text;
        }
        encoder.setContext(context);
        encoder.start();
        return encoder;
    }
}
