package io.plop.internal.config;

import io.plop.Filter;

/** A filter that suppresses events and later logs a summary of them. That needs a filter chain, so it cannot be nested in another filter. */
public interface SuppressingFilter extends Filter {}
