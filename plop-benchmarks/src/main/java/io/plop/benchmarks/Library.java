package io.plop.benchmarks;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import io.plop.Level;
import io.plop.Logger;
import io.plop.Plop;
import java.nio.file.Path;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.slf4j.LoggerFactory;

/** The runners. Each logs INFO to one file with the same line, and unless it queues, writes before a call returns. */
public enum Library {
    PLOP("io.plop.internal.bootstrap.PlopServiceProvider") {
        @Override
        void configure(Path file) {
            plop(file, "direct");
        }
    },
    PLOP_QUEUED("io.plop.internal.bootstrap.PlopServiceProvider") {
        @Override
        void configure(Path file) {
            plop(file, "queued");
        }
    },
    PLOP_JOURNALED("io.plop.internal.bootstrap.PlopServiceProvider") {
        @Override
        void configure(Path file) {
            plop(file, "journaled");
        }
    },
    LOGBACK("ch.qos.logback.classic.spi.LogbackServiceProvider") {
        @Override
        void configure(Path file) {
            LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
            context.reset();
            PatternLayoutEncoder encoder = new PatternLayoutEncoder();
            encoder.setContext(context);
            encoder.setPattern(PATTERN);
            encoder.start();
            FileAppender<ILoggingEvent> appender = new FileAppender<>();
            appender.setContext(context);
            appender.setFile(file.toString());
            appender.setEncoder(encoder);
            appender.start();
            context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
            context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(ch.qos.logback.classic.Level.INFO);
        }
    },
    LOG4J2("org.apache.logging.slf4j.SLF4JServiceProvider") {
        @Override
        void configure(Path file) {
            // Log4j's garbage-free mode.
            System.setProperty("log4j2.enableThreadlocals", "true");
            System.setProperty("log4j2.garbagefreeThreadContextMap", "true");
            var config = ConfigurationBuilderFactory.newConfigurationBuilder();
            config.add(config.newAppender("file", "RandomAccessFile")
                    .addAttribute("fileName", file.toString())
                    .addAttribute("immediateFlush", true)
                    .add(config.newLayout("PatternLayout").addAttribute("pattern", PATTERN)));
            config.add(config.newRootLogger("INFO").add(config.newAppenderRef("file")));
            Configurator.reconfigure(config.build());
        }
    };

    private static final String PATTERN = "%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger - %msg%n";

    private final String provider;

    Library(String provider) {
        this.provider = provider;
    }

    abstract void configure(Path file);

    private static void plop(Path file, String delivery) {
        Plop.configure(config -> config.root(root -> root.level(Level.INFO))
                .appender(
                        "file",
                        "file",
                        app -> app.set("file", file).set("delivery", delivery).pattern(PATTERN)));
    }

    boolean queues() {
        return this == PLOP_QUEUED || this == PLOP_JOURNALED;
    }

    /** Binds SLF4J to this library, which can be done once in a JVM. */
    org.slf4j.Logger start(Path file) {
        System.setProperty("slf4j.provider", provider);
        System.setProperty("slf4j.internal.verbosity", "WARN");
        configure(file);
        return LoggerFactory.getLogger("com.example.shop.OrderService");
    }
}
