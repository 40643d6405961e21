package io.plop.spring;

/**
 * The keys of the health indicator.
 *
 * @param downOnFailure Whether a failing appender makes the application DOWN.
 */
public record HealthProperties(boolean downOnFailure) {}
