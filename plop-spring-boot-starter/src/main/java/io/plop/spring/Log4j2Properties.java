package io.plop.spring;

/**
 * The keys about Log4j 2.
 *
 * @param ignore Whether the application starts although it has files or keys for Log4j 2, which Plop does not read.
 */
public record Log4j2Properties(boolean ignore) {}
