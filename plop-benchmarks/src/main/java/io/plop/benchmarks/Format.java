package io.plop.benchmarks;

/** What a line looks like. */
enum Format {
    PLAIN("%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger - %msg%n"),
    /** The plain line, with the {@code logs} endpoint on. */
    WITH_ENDPOINT(PLAIN.pattern),
    CALLER("%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger %C.%M:%L - %msg%n"),
    ECS(""),
    /** Whatever Spring Boot prints on standard output. */
    BOOT(""),
    /** The same from an application with Actuator, whose standard output is a pipe, as in a container. */
    SERVICE("");

    final String pattern;

    Format(String pattern) {
        this.pattern = pattern;
    }
}
