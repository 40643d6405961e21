package io.plop.spring;

/**
 * The keys for Micrometer.
 *
 * @param logbackEvents Whether to publish the counter logback.events too, for existing dashboards and alerts.
 */
public record MetricsProperties(boolean logbackEvents) {}
