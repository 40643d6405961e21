package io.plop.benchmarks;

import java.io.Flushable;
import java.nio.file.Path;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.springframework.util.Assert;

/** Log4j 2 in its garbage-free mode, writing each line at once. */
final class Log4jSetup {
    private Log4jSetup() {}

    static Flushable start(Mode mode, Path file) {
        Assert.isTrue(mode == Mode.DIRECT, "Log4j 2 races only in the direct cases");
        System.setProperty("log4j2.enableThreadlocals", "true");
        System.setProperty("log4j2.enableDirectEncoders", "true");
        System.setProperty("log4j2.isWebapp", "false");
        System.setProperty("log4j2.garbagefreeThreadContextMap", "true");
        var config = ConfigurationBuilderFactory.newConfigurationBuilder();
        config.add(config.newAppender("file", "RandomAccessFile")
                .addAttribute("fileName", file.toString())
                .addAttribute("immediateFlush", true)
                .add(config.newLayout("PatternLayout").addAttribute("pattern", Library.PATTERN + "%ex")));
        config.add(config.newRootLogger("INFO").add(config.newAppenderRef("file")));
        Configurator.reconfigure(config.build());
        return () -> {};
    }
}
