package io.plop.benchmarks;

import java.io.Flushable;
import java.nio.file.Path;
import org.apache.logging.log4j.core.appender.AbstractOutputStreamAppender;
import org.apache.logging.log4j.core.async.BasicAsyncLoggerContextSelector;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;

/** Log4j 2 in its garbage-free mode. Its queue is the Disruptor, with all loggers asynchronous. */
final class Log4jSetup {
    /** The members of Plop's line. The time has only milliseconds, which is Log4j's fastest. */
    private static final String ECS = """
            {"@timestamp": {"$resolver": "timestamp",
                            "pattern": {"format": "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", "timeZone": "UTC"}},
             "log": {"level": {"$resolver": "level", "field": "name"},
                     "logger": {"$resolver": "logger", "field": "name"}},
             "process": {"pid": %d, "thread": {"name": {"$resolver": "thread", "field": "name"}}},
             "message": {"$resolver": "message", "stringified": true},
             "mdc": {"$resolver": "mdc", "flatten": true, "stringified": true},
             "ecs": {"version": "8.11"}}""";

    private Log4jSetup() {}

    static Flushable start(Mode mode, Format format, Path file) {
        System.setProperty("log4j2.enableThreadlocals", "true");
        System.setProperty("log4j2.enableDirectEncoders", "true");
        System.setProperty("log4j2.isWebapp", "false");
        System.setProperty("log4j2.garbagefreeThreadContextMap", "true");
        if (mode == Mode.QUEUED) {
            System.setProperty("log4j2.contextSelector", BasicAsyncLoggerContextSelector.class.getName());
            System.setProperty("log4j2.asyncLoggerRingBufferSize", "262144");
        }
        var config = ConfigurationBuilderFactory.newConfigurationBuilder();
        config.add(config.newAppender("file", mode == Mode.MAPPED ? "MemoryMappedFile" : "RandomAccessFile")
                .addAttribute("fileName", file.toString())
                .addAttribute("immediateFlush", mode == Mode.DIRECT)
                .add(
                        format == Format.ECS
                                ? config.newLayout("JsonTemplateLayout")
                                        .addAttribute(
                                                "eventTemplate",
                                                ECS.formatted(
                                                        ProcessHandle.current().pid()))
                                : config.newLayout("PatternLayout").addAttribute("pattern", format.pattern + "%ex")));
        config.add(config.newRootLogger("INFO").add(config.newAppenderRef("file")));
        var built = config.build();
        Configurator.reconfigure(built);
        AbstractOutputStreamAppender<?> appender = built.getAppender("file");
        // Flushing a mapped file would wait for the disk, which no other runner does.
        return mode == Mode.BUFFERED ? appender.getManager()::flush : () -> {};
    }
}
