package io.plop.spring;

/**
 * The keys about Logback's XML.
 *
 * @param enabled Whether Logback's file is read. True, unless plop.config names a file, by default.
 * @param export File to which start-up writes what Logback's file says, as plop.* YAML.
 */
public record LogbackProperties(Boolean enabled, String export) {}
