package io.plop.addons;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.plop.spring.PlopAutoConfiguration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;

/** Starts applications in this JVM, where SLF4J is bound to Logback. They log to a file. */
abstract class WithApplication {
    final LoggerContext logback = (LoggerContext) LoggerFactory.getILoggerFactory();

    @TempDir
    Path folder;

    ConfigurableApplicationContext application;

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PlopAutoConfiguration.class)
    static class Bare {}

    void start(String... keys) {
        start(new SpringApplicationBuilder(Bare.class), keys);
    }

    void start(SpringApplicationBuilder builder, String... keys) {
        application = builder.web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false)
                .properties("logging.file.name=" + folder.resolve("app.log"), "logging.pattern.file=%p %m%n%nopex")
                .run(Stream.of(keys).map(key -> "--" + key).toArray(String[]::new));
    }

    @AfterEach
    void end() {
        if (application != null) {
            application.close();
        }
        MDC.clear();
        logback.reset();
    }

    List<String> written() {
        try {
            Path file = folder.resolve("app.log");
            return Files.exists(file) ? Files.readAllLines(file) : List.of();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<ILoggingEvent> listenTo(String logger) {
        ListAppender<ILoggingEvent> appender = new ListAppender<>();
        appender.start();
        logback.getLogger(logger).addAppender(appender);
        return appender.list;
    }

    static List<String> messages(List<ILoggingEvent> events) {
        return events.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }
}
