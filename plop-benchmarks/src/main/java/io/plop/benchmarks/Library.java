package io.plop.benchmarks;

import java.io.File;
import java.io.Flushable;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A logging library, and the jars that only its JVM gets. */
public enum Library {
    PLOP("Plop", "io.plop.internal.bootstrap.PlopServiceProvider", "plop-spring|plop-connectors|log4j-to-slf4j"),
    PLOP_WITH_LOGBACK(
            "Plop, Logback kept",
            "ch.qos.logback.classic.spi.LogbackServiceProvider",
            "plop-spring|plop-connectors|logback-c|log4j-to-slf4j"),
    LOGBACK("Logback", "ch.qos.logback.classic.spi.LogbackServiceProvider", "logback-c|log4j-to-slf4j"),
    LOG4J2(
            "Log4j 2",
            "org.apache.logging.slf4j.SLF4JServiceProvider",
            "log4j-core|log4j-slf4j2|log4j-layout|log4j-jul"),
    TINYLOG("tinylog", "org.tinylog.slf4j.TinylogSlf4jServiceProvider", "tinylog"),
    PLOP_WITH_CLIENTS(PLOP, "kafka|opentelemetry-(?!logback)"),
    LOGBACK_WITH_CLIENTS(LOGBACK, "opentelemetry-|logstash-|loki-"),
    LOG4J2_WITH_CLIENTS(LOG4J2, "kafka");

    /** The line of the cases that run without Boot. */
    static final String PATTERN = "%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger - %msg%n";

    final String title;
    private final String provider;
    private final String ownJars;

    Library(String title, String provider, String ownJars) {
        this.title = title;
        this.provider = provider;
        this.ownJars = ownJars;
    }

    /** With the clients of remote appenders too, whose presence would change what the other cases run. */
    Library(Library plain, String clients) {
        this(plain.title, plain.provider, plain.ownJars + "|" + clients);
    }

    /** Of this JVM's class path, all but what belongs to the other libraries. */
    String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> owns(jar) || Stream.of(values()).noneMatch(other -> other.owns(jar)))
                .map(jar -> new File(jar).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private boolean owns(String jar) {
        return Pattern.compile("(" + ownJars + ")[^/\\\\]*([/\\\\]target[/\\\\]classes)?$")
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

    /** Configures it at INFO with one file, once in a JVM, and returns what pushes its buffers out to the file. */
    Flushable start(Mode mode, Path file) {
        return switch (this) {
            case PLOP, PLOP_WITH_LOGBACK, PLOP_WITH_CLIENTS -> PlopSetup.start(mode, file);
            case LOGBACK, LOGBACK_WITH_CLIENTS -> LogbackSetup.start(mode, file);
            case LOG4J2, LOG4J2_WITH_CLIENTS -> Log4jSetup.start(mode, file);
            case TINYLOG -> TinylogSetup.start(mode, file);
        };
    }
}
