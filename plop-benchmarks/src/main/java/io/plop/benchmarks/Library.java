package io.plop.benchmarks;

import static io.plop.benchmarks.Library.FLOOR;
import static io.plop.benchmarks.Library.LOG4J2;
import static io.plop.benchmarks.Library.LOGBACK;
import static io.plop.benchmarks.Library.PLOP;
import static io.plop.benchmarks.Library.TINYLOG;

import java.io.File;
import java.io.Flushable;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A runner, and the jars that only its JVM gets. */
public enum Library {
    FLOOR("Bare write", "org.slf4j.helpers.NOP_FallbackServiceProvider", ""),
    PLOP("Plop", "io.plop.internal.bootstrap.PlopServiceProvider", "plop-spring|plop-connectors|log4j-to-slf4j"),
    PLOP_WITH_LOGBACK(
            "Plop, Logback kept",
            "ch.qos.logback.classic.spi.LogbackServiceProvider",
            "plop-spring|plop-connectors|logback-|log4j-to-slf4j"),
    LOGBACK("Logback", "ch.qos.logback.classic.spi.LogbackServiceProvider", "logback-|log4j-to-slf4j"),
    LOG4J2("Log4j 2", "org.apache.logging.slf4j.SLF4JServiceProvider", "log4j-core|log4j-slf4j2|log4j-layout"),
    TINYLOG("tinylog", "org.tinylog.slf4j.TinylogSlf4jServiceProvider", "tinylog");

    final String title;
    private final String provider;
    private final String ownJars;

    Library(String title, String provider, String ownJars) {
        this.title = title;
        this.provider = provider;
        this.ownJars = ownJars;
    }

    /** Of this JVM's class path, all but what belongs to the other libraries. */
    String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> owns(jar) || Stream.of(values()).noneMatch(other -> other.owns(jar)))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private boolean owns(String jar) {
        return !ownJars.isEmpty()
                && Pattern.compile("(" + ownJars + ")[^/\\\\]*([/\\\\]target[/\\\\]classes)?$")
                        .matcher(jar)
                        .find();
    }

    List<String> jvmOptions() {
        Stream<String> own = Stream.of(
                "-Xms1g",
                "-Xmx1g",
                "-XX:+AlwaysPreTouch",
                "-Dfile.encoding=UTF-8",
                "-Dslf4j.provider=" + provider,
                "-Dslf4j.internal.verbosity=WARN");
        return Stream.concat(own, Stream.of(System.getProperty("jvm", "").split(" ", -1)))
                .filter(option -> !option.isEmpty())
                .toList();
    }

    /** Configures it at INFO, once in a JVM, and returns what pushes its buffers out to the file. */
    Flushable start(Mode mode, Format format, Path file) {
        if (format == Format.BOOT) {
            return BootSetup.start();
        }
        if (format == Format.SERVICE) {
            return BootSetup.startWithActuator(this == LOGBACK ? "logback.events" : "plop.events");
        }
        return switch (this) {
            case FLOOR -> () -> {};
            case PLOP, PLOP_WITH_LOGBACK -> PlopSetup.start(mode, format, file);
            case LOGBACK -> LogbackSetup.start(mode, format, file);
            case LOG4J2 -> Log4jSetup.start(mode, format, file);
            case TINYLOG -> TinylogSetup.start(mode, format, file);
        };
    }
}
