package io.plop.spring;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The keys of the logs endpoint.
 *
 * @param enabled Whether Actuator has the logs endpoint and its page. It must be exposed too.
 * @param maxSize Memory for the endpoint's events, errors and counts, from 64KB to 1GB.
 */
public record LogsProperties(
        boolean enabled, @DefaultValue("16MB") String maxSize) {}
